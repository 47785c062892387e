//! Calls in which a constant chooses the function: an order, or a branch of Lambert's W.

use allroots_interval::Family;
use allroots_model::Expr;

use super::{Expander, Value};
use crate::diagnostic::{Outcome, Remark, Span};
use crate::tree::Id;

impl<'b> Expander<'_, 'b> {
    /// As in `besselj(order, x)`.
    pub(super) fn of_order(&mut self, family: Family, first: Id, span: Span) -> Outcome<Value<'b>> {
        let (order, x) = (self.argument(first)?, self.argument(self.tree.node(first).next)?);
        let result = x.apply_of_order(family, order);
        self.check(span).map(|()| Value::Scalar(result))
    }

    /// `lambertw(x)` or `lambertw(x, branch)`.
    pub(super) fn lambertw(&mut self, first: Id, span: Span) -> Outcome<Value<'b>> {
        let x = self.argument(first)?;
        let branch = match self.tree.list(first).nth(1) {
            Some(id) => self.argument(id)?.as_whole(),
            None => Some(0),
        };
        let result = match branch {
            Some(0) => x.lambertw(),
            Some(-1) => x.lambertwm1(),
            _ => {
                let remark = Remark::new(span, "the real branches of `lambertw` are 0 and -1");
                return Err(remark.help("the branch comes last, as in `lambertw(x, -1)`"));
            }
        };
        self.check(span).map(|()| Value::Scalar(result))
    }

    fn argument(&mut self, id: Id) -> Outcome<Expr<'b>> {
        let value = self.value(id)?;
        self.as_scalar(&value, self.tree.span(id))
    }
}
