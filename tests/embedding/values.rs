//! Conversions, handles, errors and streams.

use crate::{engine, failure, holds};
use julienne::{Engine, ErrorKind, Symbol, Value};
use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex};

#[test]
fn numbers_convert_only_when_exact() {
    let mut engine = engine("");
    assert_eq!(engine.eval::<u8>("255.0").unwrap(), 255);
    assert_eq!(engine.eval::<i128>("big(2)^100").unwrap(), 1 << 100);
    assert_eq!(engine.eval::<f64>("1//4").unwrap(), 0.25);
    assert_eq!(engine.eval::<f32>("0.5").unwrap(), 0.5);
    for lossy in ["256", "-1", "2.5", "NaN", "Inf", "'a'", "1 + im", "big(2)^200"] {
        assert_eq!(failure(engine.eval::<u8>(lossy)), ErrorKind::Conversion, "{lossy}");
    }
    for lossy in ["2^53 + 1", "1//3", "π", "missing"] {
        assert_eq!(failure(engine.eval::<f64>(lossy)), ErrorKind::Conversion, "{lossy}");
    }
    assert_eq!(failure(engine.eval::<f32>("0.1")), ErrorKind::Conversion);
    assert_eq!(failure(engine.eval::<i64>("2.0^63")), ErrorKind::Conversion);
    assert_eq!(failure(engine.set("x", usize::MAX)), ErrorKind::Conversion);
}

#[test]
fn compound_values_go_there_and_back() {
    let mut engine = engine("");
    let value = (-1i8, 'é', String::from("text"), vec![Some(1.5), None], Symbol(String::from("name")), u128::MAX, true);
    engine.set("value", value.clone()).unwrap();
    holds(&mut engine, "value isa Tuple{Int8,Char,String,Vector{Union{Nothing,Float64}},Symbol,UInt128,Bool}");
    assert_eq!(value, engine.get("value").unwrap());

    engine.set("ages", HashMap::from([("ann", 3i64)])).unwrap();
    holds(&mut engine, "ages isa Dict{String,Int} && ages[\"ann\"] == 3");
    assert_eq!(engine.get::<BTreeMap<String, u8>>("ages").unwrap(), BTreeMap::from([("ann".into(), 3)]));
    assert_eq!(engine.eval::<[i64; 3]>("1:3").unwrap(), [1, 2, 3]);
    assert_eq!(engine.eval::<String>("strip(\" a \")").unwrap(), "a");
    assert_eq!(failure(engine.eval::<String>("\"\\xff\"")), ErrorKind::Conversion);
    assert_eq!(failure(engine.eval::<Vec<i64>>("[1 2; 3 4]")), ErrorKind::Conversion);
    assert_eq!(failure(engine.eval::<(i64, i64)>("(1, 2, 3)")), ErrorKind::Conversion);
}

#[test]
fn a_handle_keeps_its_object_alive_and_no_longer() {
    let mut engine = engine("freed = 0; make() = finalizer(_ -> (global freed += 1), [7])");
    let handles: Vec<Value> = (0..100).map(|_| engine.call("make", ()).unwrap()).collect();
    holds(&mut engine, "GC.gc(); freed == 0");
    assert_eq!(engine.convert::<Vec<i64>>(&handles[0]).unwrap(), [7]);
    drop(handles);
    holds(&mut engine, "GC.gc(); freed >= 90");
}

#[test]
fn a_handle_is_refused_by_another_engine() {
    let (mut own, mut other) = (engine("f() = 1"), engine(""));
    let (number, function) = (own.eval::<Value>("1").unwrap(), own.function::<(), i64>("f").unwrap());
    assert_eq!(failure(other.set("x", &number)), ErrorKind::Conversion);
    drop(own);
    assert_eq!(failure(function.call(&mut other, ())), ErrorKind::Conversion);
}

#[test]
fn a_typed_handle_follows_its_function() {
    let mut engine = engine("f(x) = 1");
    let function = engine.function::<(i64,), i64>("f").unwrap();
    assert!((0..5000).all(|x| function.call(&mut engine, (x,)).unwrap() == 1));
    engine.run("f(x::Int) = 2").unwrap();
    assert_eq!(function.call(&mut engine, (0,)).unwrap(), 2);
}

#[test]
fn an_error_has_a_message_a_backtrace_and_the_exception() {
    let mut engine = engine("inner(x) = sqrt(x)\nouter(x) = inner(x) + 1");
    let error = engine.call::<f64>("outer", (-1.0,)).unwrap_err();
    assert!(error.message().starts_with("DomainError with -1.0"), "{error}");
    let own = error.backtrace().iter().filter(|frame| frame.file == "string");
    assert_eq!(own.map(|frame| (&*frame.function, frame.line)).collect::<Vec<_>>(), [("inner", 1), ("outer", 2)]);
    assert_eq!(engine.call::<f64>("getfield", (error.exception().unwrap(), Symbol("val"))).unwrap(), -1.0);
    assert_eq!(failure(engine.get::<i64>("absent")), ErrorKind::Exception);
    assert_eq!(failure(engine.run("1 = 2")), ErrorKind::Syntax);
    assert_eq!(failure(engine.run("exit(3)")), ErrorKind::Exit(3));
    holds(&mut engine, "isempty(current_exceptions())");
}

#[derive(Clone, Default)]
struct Captured(Arc<Mutex<Vec<u8>>>);

impl std::io::Write for Captured {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

#[test]
fn the_host_supplies_streams_and_modules() {
    let (output, errors) = (Captured::default(), Captured::default());
    let builder = Engine::builder().stdout(output.clone()).stderr(errors.clone()).stdin(&b"Ada\n"[..]);
    let mut engine = builder.module("Greet", "module Greet; export greet; greet(x) = \"hi $x\"; end").build().unwrap();
    engine.run("using Greet; print(greet(readline())); print(stderr, 1); atexit(() -> print('!'))").unwrap();
    assert_eq!((&output.0.lock().unwrap()[..], &errors.0.lock().unwrap()[..]), (&b"hi Ada"[..], &b"1"[..]));
    assert_eq!(engine.close(0), 0);
    assert_eq!(*output.0.lock().unwrap(), b"hi Ada!");
}

#[test]
fn engines_share_nothing_and_move_between_threads() {
    let mut first = engine(
        "Base.abs(::Symbol) = 1; ENV[\"JULIENNE_TEST\"] = \"1\"; c = Channel(c -> foreach(i -> put!(c, i), 1:2)); take!(c)",
    );
    holds(&mut engine(""), "!hasmethod(abs, Tuple{Symbol}) && !haskey(ENV, \"JULIENNE_TEST\")");
    assert_eq!(std::thread::spawn(move || first.eval::<i64>("take!(c) + abs(:x)")).join().unwrap().unwrap(), 3);
}
