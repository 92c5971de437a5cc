//! The builtins that look into method tables and worlds.
//! Like a call, each sees the methods of the running code's world.

use crate::dispatch::NoMethod;
use crate::objects::{DataType, Method, Tag};
use crate::{Gc, Outcome, Runtime, Value, builtins};

fn require_signature(rt: &mut Runtime, function: &str, signature: Value) -> Outcome<()> {
    let tuple = signature.unwrap_unionall().cast::<DataType>();
    if tuple.is_some_and(|tuple| tuple.tag == Tag::Tuple && !tuple.parameters().is_empty()) || signature.is_bottom() {
        return Ok(());
    }
    Err(rt.argument_error(format!("{function}: expected a tuple type that starts with the type of a function")))
}

fn symbols(rt: &mut Runtime, names: &[String]) -> Vec<Value> {
    names.iter().map(|name| rt.symbol(name).into()).collect()
}

builtins! {
    pub static METHODS;

    Any fn applicable(rt, function: Value; arguments) -> bool {
        let signature = rt.signature_of(&[&[function], arguments].concat());
        rt.as_builtin(function).is_some() || rt.lookup(signature).is_ok()
    }

    Any fn _methods(rt, signature: Value) -> Outcome<Vec<Value>> {
        require_signature(rt, "methods", signature)?;
        let found = rt.matching_methods(signature, usize::MAX).map_or(Vec::new(), |matches| matches.list);
        Ok(found.into_iter().map(|found| found.method.into()).collect())
    }

    Any fn _which(rt, signature: Value) -> Outcome {
        require_signature(rt, "which", signature)?;
        Ok(match rt.which(signature) {
            _ if signature.is_bottom() => rt.nothing(),
            Ok((method, _)) => method.into(),
            Err(NoMethod::Missing) => rt.nothing(),
            Err(NoMethod::Ambiguous) => rt.bool(false),
        })
    }

    Any fn _delete_method(rt, method: Gc<Method>) -> () { rt.delete_method(method) }

    Reads fn _method_arguments(rt, method: Gc<Method>) -> Vec<Value> {
        let unit = &rt.linked(method.code).unit;
        symbols(rt, &unit.arguments)
    }

    Reads fn _method_keywords(rt, method: Gc<Method>) -> Vec<Value> {
        let unit = &rt.linked(method.code).unit;
        symbols(rt, &unit.keywords)
    }

    /// The newest world.
    Any fn _world(rt) -> u64 { rt.latest_world }

    /// The world in which the running code dispatches.
    Any fn _current_world(rt) -> u64 { rt.world }

    /// Keeps the methods of a world callable after they have been replaced, and gives the world.
    Any fn _keep_world(rt, world: u64) -> u64 {
        rt.keep_world(world.min(rt.latest_world));
        world
    }

    Any fn _call_in_world(rt, world: u64, function: Value; arguments) -> Outcome {
        rt.in_world(world.min(rt.latest_world), |rt| rt.call(&[&[function], arguments].concat()))
    }
}
