//! Dispatches the rare operations.

use crate::cuts::Cut;
use crate::limits::Halt;
use crate::machine::Vm;
use crate::value::{Object, Value};
use pleach_lower::bytecode::{Builtin, SiteId};

impl Vm {
    #[inline(never)]
    pub(crate) fn builtin(&mut self, builtin: Builtin, arguments: &[Value], site: SiteId) -> Value {
        match builtin {
            Builtin::Abs => self.absolute(arguments[0], site),
            Builtin::Convert => self.convert(arguments[0], site),
            Builtin::Seq => self.is_defined(arguments[0]),
            Builtin::Force => self.force(arguments[0]),
            Builtin::Undefined => {
                self.undefined(site, arguments.first().copied().unwrap_or(Value::NONE))
            }
            Builtin::Unspecified => self.cut(Cut::Unspecified(site)),
            Builtin::AssertKnown => self.assert_known(arguments[0], site),
            Builtin::IsKnown => Value::known_truth(arguments[0].is_plain()),
            Builtin::KnownCell => self.known_cell(arguments[0], arguments[1]),
            Builtin::OpenScope => self.open_scope(arguments[0], arguments[1]),
            Builtin::CloseConjunct => self.close_conjunct(arguments[1]),
            Builtin::CloseCall => self.close_call(arguments[1]),
            Builtin::Child => self.on_each_value(arguments, site, &mut |vm, known| {
                Value::small(vm.unknowns.child(known[0], known[1]))
            }),
            Builtin::Flag => self.on_each_value(arguments, site, &mut |vm, known| {
                Value::truth(vm.flag(known[0]))
            }),
            Builtin::Range => self.on_each_value(&arguments[..1], site, &mut |vm, known| {
                vm.free_number(known[0], arguments[1], arguments[2])
            }),
            Builtin::OfDepth => self.on_each_value(arguments, site, &mut |vm, known| {
                vm.draw_at_site(site, Some(known[0]), known[1])
            }),
            Builtin::Complete => self.on_each_value(arguments, site, &mut |vm, known| {
                vm.draw_at_site(site, None, known[0])
            }),
        }
    }

    fn assert_known(&mut self, value: Value, site: SiteId) -> Value {
        let value = self.force(value);
        let top = if value.is_partial() {
            self.parts(value).inner
        } else {
            value
        };
        if top.is_plain() || top.is_node() || top.is(Object::Closure) {
            value
        } else {
            self.give_up(Halt::NotKnown(site))
        }
    }

    /// Runs an operation that needs known integers. An unknown one, as in `between 1 3 >>= ofDepth`,
    /// is tried at each of its values.
    fn on_each_value(
        &mut self,
        numbers: &[Value],
        site: SiteId,
        operation: &mut dyn FnMut(&mut Vm, &[i64]) -> Value,
    ) -> Value {
        const MOST_VALUES: i64 = 1 << 16;
        let Some(index) = numbers
            .iter()
            .position(|number| number.as_small().is_none())
        else {
            let known: smallvec::SmallVec<[i64; 2]> =
                numbers.iter().map(|number| number.small_value()).collect();
            return operation(self, &known);
        };
        let number = self.force(numbers[index]);
        self.where_defined(number, |vm, number| {
            let Some((low, high)) = vm
                .small_range(number)
                .filter(|(low, high)| high - low < MOST_VALUES)
            else {
                return vm.give_up(Halt::TooManyValues(site));
            };
            let cases = vm.cases_of(number, low, high);
            vm.fork_over(cases, &mut |vm, value| {
                let mut numbers = numbers.to_vec();
                numbers[index] = value;
                vm.on_each_value(&numbers, site, operation)
            })
        })
    }
}
