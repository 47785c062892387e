//! The names that need no declaration. They are recognised in any case, and a declaration hides them.

use allroots_interval::{BinaryFunction, Family, Function};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    /// A position in [`Function::NAMED`].
    Named(u8),
    /// A position in [`BinaryFunction::NAMED`].
    NamedBinary(u8),
    /// It takes a constant order, and then its argument.
    OfOrder(Family),
    /// It may take a constant branch after its argument.
    LambertW,
    Square,
    Power,
    Modulo,
    /// Minibex's `inf`, `mid` and `sup` of a range.
    Lower,
    Middle,
    Upper,
}

const SYNONYMS: &[(&str, &str)] = &[
    ("log", "ln"),
    ("√", "sqrt"),
    ("sgn", "sign"),
    ("arcsin", "asin"),
    ("arccos", "acos"),
    ("arctan", "atan"),
    ("arctan2", "atan2"),
    ("arcsinh", "asinh"),
    ("arccosh", "acosh"),
    ("arctanh", "atanh"),
];

const OTHERS: &[(&str, Builtin)] = &[
    ("sqr", Builtin::Square),
    ("pow", Builtin::Power),
    ("mod", Builtin::Modulo),
    ("lambertw", Builtin::LambertW),
];

pub(crate) const ON_RANGES: &[(&str, Builtin)] =
    &[("inf", Builtin::Lower), ("mid", Builtin::Middle), ("sup", Builtin::Upper)];

/// Functions of Minibex that have no counterpart here.
pub(crate) const UNSUPPORTED: &[&str] = &["sinc", "atanhc", "atanhccc", "cross", "trace"];

/// The entry of a table that has this name, in any case.
pub(crate) fn look_up<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, entry)| entry)
}

fn position<T>(table: &[(&str, T)], name: &str) -> Option<u8> {
    table.iter().position(|(known, _)| known.eq_ignore_ascii_case(name))?.try_into().ok()
}

impl Builtin {
    pub(crate) fn named(name: &str) -> Option<Self> {
        let name = look_up(SYNONYMS, name).unwrap_or(name);
        look_up(OTHERS, name)
            .or_else(|| position(Function::NAMED, name).map(Self::Named))
            .or_else(|| position(BinaryFunction::NAMED, name).map(Self::NamedBinary))
            .or_else(|| look_up(Family::NAMED, name).map(Self::OfOrder))
    }

    pub(crate) fn names<'a>() -> impl Iterator<Item = &'a str> {
        let named = Function::NAMED.iter().map(|&(name, _)| name);
        let named = named.chain(BinaryFunction::NAMED.iter().map(|&(name, _)| name));
        let named = named.chain(Family::NAMED.iter().map(|&(name, _)| name));
        named.chain(OTHERS.iter().map(|&(name, _)| name)).chain(["log", "sum", "prod"])
    }

    /// How many arguments it takes at most; `None` for two or more.
    pub(crate) fn arity(self) -> Option<usize> {
        match self {
            Self::NamedBinary(row)
                if matches!(
                    BinaryFunction::NAMED[usize::from(row)].1,
                    BinaryFunction::Min | BinaryFunction::Max
                ) =>
            {
                None
            }
            Self::NamedBinary(_) | Self::OfOrder(_) | Self::LambertW | Self::Power | Self::Modulo => Some(2),
            Self::Named(_) | Self::Square | Self::Lower | Self::Middle | Self::Upper => Some(1),
        }
    }
}
