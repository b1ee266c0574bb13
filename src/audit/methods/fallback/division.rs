//! A polynomial that stands alone in the prose as a factor of another, or as its factored form.

use super::Confirmation;
use crate::audit::kind::StepKind;
use crate::audit::methods::engines::division::operands;
use crate::audit::methods::opinion::Step;
use crate::audit::methods::view::StatementView;
use crate::notation::{Kind, Ratio, Scope};
use crate::prose::Sense;

pub fn judge(view: &StatementView) -> Option<Confirmation> {
    let [member] = view.chain.members.as_slice() else {
        return None;
    };
    let [unknown] = member.names()[..] else {
        return None;
    };
    let poly = Ratio::of(member, unknown, &Scope::EMPTY)?
        .polynomial()
        .filter(|poly| poly.degree() > 0 && !poly.coefficient(0).is_zero())?;
    let senses = [Sense::Divisor, Sense::Divide];
    let called_factor =
        view.context.sentence.has_any(&senses) || view.context.ahead.has_any(&senses);
    let factored = matches!(member.kind, Kind::Product(_) | Kind::Power(..));
    operands(view, unknown)
        .into_iter()
        .find_map(|(whole, span)| {
            let (quotient, remainder) = whole.right.div_rem(&poly)?;
            let holds = remainder.is_zero()
                && if quotient.degree() == 0 {
                    factored
                } else {
                    called_factor
                };
            let text = format!("dividing the polynomial on line {} by it", view.line(span));
            holds.then(|| {
                (
                    Step::new(StepKind::Division, None, text, span),
                    "no remainder".into(),
                )
            })
        })
}
