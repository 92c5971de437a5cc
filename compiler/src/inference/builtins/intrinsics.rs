//! The result types of the intrinsics, which follow from their names.
//! Most give the type of their first operand.

use super::Transfer;
use super::types::instance_of;
use crate::inference::Lattice;
use crate::inference::calls::Insight;
use julienne_runtime::Runtime;
use julienne_runtime::objects::Nature;

pub(super) fn apply(rt: &mut Runtime, name: &str, arguments: &[Lattice]) -> Option<Transfer> {
    let first = arguments.first()?;
    let bool = rt.types.bool;
    let primitive = first.concrete().filter(|ty| ty.name.nature == Nature::Primitive && ty.size().is_power_of_two());
    let are_alike =
        arguments.len() == 2 && primitive.is_some_and(|ty| ty.size() <= 16) && arguments[1].concrete() == primitive;
    let operand = |rt: &mut Runtime| {
        let ty = first.widen(rt);
        Lattice::of_type(rt, ty)
    };
    match name {
        "not_int" if primitive == Some(bool) && arguments.len() == 1 => {
            Some(Transfer { result: Lattice::Type(bool.into()), is_total: true, insight: Insight::Negates })
        }
        "and_int" | "or_int" if are_alike && primitive == Some(bool) => {
            let decisive = rt.bool(name == "or_int");
            let is_decided = arguments.iter().any(|argument| argument.constant() == Some(decisive));
            Transfer::new(if is_decided { Lattice::Const(decisive) } else { Lattice::Type(bool.into()) }, true)
        }
        "eq_int" | "ne_int" | "slt_int" | "sle_int" | "ult_int" | "ule_int" => {
            Transfer::new(Lattice::Type(bool.into()), are_alike)
        }
        "eq_float" | "ne_float" | "lt_float" | "le_float" => Transfer::partial(Lattice::Type(bool.into())),
        "add_int" | "sub_int" | "mul_int" | "and_int" | "or_int" | "xor_int" => Transfer::new(operand(rt), are_alike),
        "bitcast" | "trunc_int" | "sext_int" | "zext_int" | "sitofp" | "uitofp" | "fptosi" | "fptoui" | "fpext"
        | "fptrunc" => Transfer::partial(instance_of(rt, first)),
        "checked_sadd_int" | "checked_ssub_int" | "checked_smul_int" | "checked_uadd_int" | "checked_usub_int"
        | "checked_umul_int" => {
            let elements = [first.widen(rt), bool.into()];
            let ty = rt.tuple_type(&elements);
            Transfer::partial(Lattice::of_type(rt, ty))
        }
        _ if name.starts_with("libm_") => Transfer::partial(Lattice::Type(rt.types.float64.into())),
        _ if ["_int", "_float", "_llvm"].iter().any(|suffix| name.ends_with(suffix)) => Transfer::partial(operand(rt)),
        _ => None,
    }
}
