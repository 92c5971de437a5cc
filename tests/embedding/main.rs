//! The embedding API, as a host uses it.

mod arrays;
mod host_functions;
mod limits;
mod sandbox;
#[cfg(feature = "serde")]
mod structs;
mod values;

use julienne::{Engine, ErrorKind};

fn engine(code: &str) -> Engine {
    let mut engine = Engine::new().unwrap();
    engine.run(code).unwrap();
    engine
}

#[track_caller]
fn failure<T: std::fmt::Debug>(result: julienne::Result<T>) -> ErrorKind {
    result.unwrap_err().kind()
}

#[track_caller]
fn holds(engine: &mut Engine, condition: &str) {
    assert!(engine.eval::<bool>(condition).unwrap(), "{condition}");
}
