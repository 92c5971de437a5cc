//! The host's own types, through serde.

use crate::{engine, failure, holds};
use julienne::{ErrorKind, Serde};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Shape {
    Empty,
    Circle(f64),
    Line(i64, i64),
    Box { side: u8 },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Scene {
    shapes: Vec<Shape>,
    title: Option<String>,
    weights: BTreeMap<char, f64>,
}

#[test]
fn structs_and_enums_go_there_and_back() {
    let shapes = vec![Shape::Empty, Shape::Circle(0.5), Shape::Line(1, 2), Shape::Box { side: 3 }];
    let (mut engine, scene) = (engine(""), Scene { shapes, title: None, weights: BTreeMap::from([('a', 1.0)]) });
    engine.set("scene", Serde(&scene)).unwrap();
    holds(&mut engine, "scene.shapes == [:Empty, (Circle = 0.5,), (Line = (1, 2),), (Box = (side = 3,),)]");
    holds(&mut engine, "scene.weights isa Dict{Char,Float64}");
    assert_eq!(engine.get::<Serde<Scene>>("scene").unwrap().0, scene);
}

#[test]
fn a_julia_struct_is_read_and_a_bad_one_refused() {
    let mut engine = engine("struct Scene; title; shapes; weights; end");
    let Serde::<Scene>(scene) = engine.eval("Scene(\"t\", [:Empty], Dict())").unwrap();
    assert_eq!((scene.title.as_deref(), scene.shapes), (Some("t"), vec![Shape::Empty]));
    for bad in ["(Box = (side = 300,),)", "(Line = (1, 2, 3),)", ":Other", "sin"] {
        assert_eq!(failure(engine.eval::<Serde<Shape>>(bad)), ErrorKind::Conversion, "{bad}");
    }
}
