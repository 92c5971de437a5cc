//! Arrays that cross without a copy.

use crate::{engine, failure, holds};
use julienne::{ArrayMut, ArrayRef, Engine, ErrorKind, Jit, Value};

#[test]
fn a_lent_array_is_the_hosts_memory() {
    let mut engine = engine("address(a) = UInt(pointer(a))");
    let mut cells = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
    assert_eq!(engine.call::<usize>("address", (&mut cells[..],)).unwrap(), cells.as_ptr() as usize);
    assert_eq!(engine.call::<f64>("getindex", (ArrayMut::new(&mut cells, &[2, 3]).unwrap(), 1, 3)).unwrap(), 5.0);
    assert_eq!(engine.call::<Vec<f64>>("reverse!", (&mut cells[..2],)).unwrap(), [2.0, 1.0]);
    assert_eq!(failure(ArrayMut::new(&mut cells, &[4, 2])), ErrorKind::Conversion);
}

#[test]
fn nothing_reaches_a_lent_array_after_its_call() {
    let mut engine =
        engine("keep(a) = (global kept = Any[a, view(a, 2:3), reshape(a, 2, 2), reinterpret(UInt8, a)]; error())");
    let mut cells = [1i64; 4];
    assert_eq!(failure(engine.call::<()>("keep", (&mut cells[..],))), ErrorKind::Exception);
    for alias in 1..=4 {
        assert!(engine.run(&format!("kept[{alias}][1]")).is_err());
        assert!(engine.run(&format!("kept[{alias}][1] = 5")).is_err());
    }
    assert_eq!(cells, [1; 4]);
}

#[test]
fn a_suspended_task_cannot_reach_a_lent_array() {
    let code = "count_up(m) = for _ in 1:9; m[1, 1] += 1; yield(); end
        start(m) = (global task = @async count_up(m); yield(); nothing)";
    let mut engine = Engine::builder().jit(Jit::Eager).build().unwrap();
    engine.run(code).unwrap();
    let mut cells = [0i64; 4];
    engine.call::<()>("start", (ArrayMut::new(&mut cells, &[2, 2]).unwrap(),)).unwrap();
    let before = cells;
    engine.run("while !istaskdone(task); yield(); end").unwrap();
    assert_eq!((before[0], std::hint::black_box(&cells)), (1, &before));
}

#[test]
fn a_lent_array_cannot_be_resized() {
    let mut engine = engine("");
    for change in ["push!(a, 1)", "pop!(a)", "pushfirst!(a, 1)", "popfirst!(a)", "empty!(a)", "resize!(a, 9)"] {
        let function: Value = engine.eval(&format!("a -> {change}")).unwrap();
        let error = engine.call_value::<()>(&function, (&mut [1i64, 2][..],)).unwrap_err();
        assert!(error.message().contains("lent"), "{change}: {error}");
    }
}

#[test]
fn a_shared_array_can_only_be_read() {
    static CELLS: [i32; 4] = [1, 2, 3, 4];
    let mut engine = engine("keep(a) = (global kept = a; sum(a; dims = 1)[2])");
    assert_eq!(engine.call::<i64>("keep", (ArrayRef::new(&CELLS, &[2, 2]).unwrap(),)).unwrap(), 7);
    assert!(engine.run("kept[1]").unwrap_err().message().contains("taken"));
    assert_eq!(failure(engine.call::<()>("fill!", (&CELLS[..], 0))), ErrorKind::Exception);
}

#[test]
fn the_host_borrows_a_julia_array() {
    let mut engine = engine("a = zeros(Int32, 2, 3)");
    let array = engine.get("a").unwrap();
    engine.borrow_array::<i32>(&array).unwrap()[5] = 9;
    holds(&mut engine, "a[2, 3] == 9");
    assert_eq!(failure(engine.borrow_array::<f32>(&array)), ErrorKind::Conversion);
}
