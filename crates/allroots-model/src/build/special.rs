//! The functions that take a constant order before their argument.

use allroots_interval::Family;

use super::{BuildError, Expr, Operand};

impl<'b> Expr<'b> {
    /// The member of `family` with this order, of this.
    #[doc(hidden)]
    #[must_use]
    pub fn apply_of_order(self, family: Family, order: impl Operand<'b>) -> Self {
        let exact = order.into_expr(self.builder).as_constant().filter(|order| order.is_point());
        match exact.and_then(|order| family.of_order(order.lo())) {
            Some(function) => self.unary(&function),
            None => self.builder.fail(BuildError::BadOrder(family)),
        }
    }

    /// Bessel's `J` of this. The order is a whole or half constant from -200 to 200, and only a whole one
    /// allows a negative argument.
    #[must_use]
    pub fn besselj(self, order: impl Operand<'b>) -> Self {
        self.apply_of_order(Family::BesselJ, order)
    }

    /// Bessel's `Y` of this, with the orders of [`besselj`](Self::besselj).
    #[must_use]
    pub fn bessely(self, order: impl Operand<'b>) -> Self {
        self.apply_of_order(Family::BesselY, order)
    }

    /// The modified Bessel function `I` of this, with the orders and domain of [`besselj`](Self::besselj).
    #[must_use]
    pub fn besseli(self, order: impl Operand<'b>) -> Self {
        self.apply_of_order(Family::BesselI, order)
    }

    /// The modified Bessel function `K` of this, with the orders of [`besselj`](Self::besselj).
    #[must_use]
    pub fn besselk(self, order: impl Operand<'b>) -> Self {
        self.apply_of_order(Family::BesselK, order)
    }

    /// A derivative of the digamma function. The order is a whole constant from 0 to 20.
    #[must_use]
    pub fn polygamma(self, order: impl Operand<'b>) -> Self {
        self.apply_of_order(Family::Polygamma, order)
    }
}
