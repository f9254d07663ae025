//! Applications, operator chains and sections.
//!
//! The result is fitted to what is expected before the arguments are checked, so that an error
//! lands on the smallest expression that is wrong.

use super::constraints::Origin;
use super::*;
use crate::syntax::ast::{ExprKind as Syntax, Literal};
use crate::syntax::fixity::{self, Node};
use std::collections::VecDeque;

/// An operator chain after grouping, with the span of each node.
pub struct Chain<'t> {
    nodes: Vec<Node<'t, ast::Expr>>,
    spans: Vec<Span>,
}

/// Something that can be applied or passed.
#[derive(Clone, Copy)]
pub enum Term<'t> {
    Written(&'t ast::Expr),
    Name(&'t ast::QualifiedName),
    Node(&'t Chain<'t>, usize),
}

impl<'t> Term<'t> {
    fn node(chain: &'t Chain<'t>, index: usize) -> Term<'t> {
        match chain.nodes[index] {
            Node::Operand(operand) => Term::Written(operand),
            _ => Term::Node(chain, index),
        }
    }

    fn span(self) -> Span {
        match self {
            Term::Written(written) => written.span,
            Term::Name(name) => name.span,
            Term::Node(chain, index) => chain.spans[index],
        }
    }
}

impl Inference<'_> {
    pub(super) fn check_chain(
        &mut self,
        items: &[ast::ChainItem<ast::Expr>],
        span: Span,
        expected: Type,
    ) -> Expr {
        let tree = match fixity::resolve(items, |operator| self.fixity(operator)) {
            Ok(tree) => tree,
            Err(error) => {
                self.report(error);
                return self.erroneous(span);
            }
        };
        let root = tree.root();
        let mut spans: Vec<Span> = Vec::with_capacity(tree.nodes.len());
        for node in &tree.nodes {
            spans.push(match *node {
                Node::Operand(operand) => operand.span,
                Node::Binary(left, _, right) => spans[left].to(spans[right]),
                Node::Negate(minus, operand) => minus.to(spans[operand]),
            });
        }
        let chain = Chain {
            nodes: tree.nodes,
            spans,
        };
        self.check_node(&chain, root, expected)
    }

    fn check_term(&mut self, term: Term, expected: Type) -> Expr {
        match term {
            Term::Written(written) => self.check(written, expected),
            Term::Name(name) => self.check_application(term, Vec::new(), name.span, expected),
            Term::Node(chain, index) => {
                self.nested(term.span(), |this| this.check_node(chain, index, expected))
            }
        }
    }

    fn check_node(&mut self, chain: &Chain, index: usize, expected: Type) -> Expr {
        let span = chain.spans[index];
        let Node::Negate(_, operand) = chain.nodes[index] else {
            return self.check_application(Term::node(chain, index), Vec::new(), span, expected);
        };
        if let Node::Operand(written) = chain.nodes[operand]
            && let Syntax::Literal(Literal::Integer(number)) = &written.kind
        {
            return self.check_literal(&Literal::Integer(-number), span, expected);
        }
        let operand = self.check_term(Term::node(chain, operand), expected);
        self.call(
            self.standard.global("negate"),
            vec![(operand, expected)],
            expected,
            span,
            "this `-`",
        )
    }

    /// The function at the bottom of an application, looking through `$`, and all its arguments.
    fn spine<'t>(&self, mut head: Term<'t>, arguments: Vec<Term<'t>>) -> (Term<'t>, Vec<Term<'t>>) {
        let mut arguments = VecDeque::from(arguments);
        loop {
            head = match head {
                Term::Written(written) => match &written.kind {
                    Syntax::Variable(name) | Syntax::Constructor(name) => Term::Name(name),
                    Syntax::Apply(function, earlier) => {
                        earlier
                            .iter()
                            .rev()
                            .for_each(|argument| arguments.push_front(Term::Written(argument)));
                        Term::Written(function)
                    }
                    _ => break,
                },
                Term::Node(chain, index) => {
                    let Node::Binary(left, operator, right) = chain.nodes[index] else {
                        break;
                    };
                    arguments.push_front(Term::node(chain, right));
                    if operator.name == "$" && self.means_global(operator, self.standard.dollar) {
                        Term::node(chain, left)
                    } else {
                        arguments.push_front(Term::node(chain, left));
                        Term::Name(operator)
                    }
                }
                Term::Name(_) => break,
            };
        }
        (head, arguments.into())
    }

    pub(super) fn check_application(
        &mut self,
        head: Term,
        arguments: Vec<Term>,
        span: Span,
        expected: Type,
    ) -> Expr {
        let (head, arguments) = self.spine(head, arguments);
        if let (Term::Name(name), [Term::Written(list)]) = (head, &arguments[..])
            && let Syntax::Comprehension(element, statements) = &list.kind
            && let Some(join) = ["and", "or"].into_iter().find(|join| {
                name.name == *join && self.means_global(name, self.standard.global(join))
            })
        {
            let bool = self.checker.plain_type(self.checker.program.builtins.bool);
            return self.fitting(bool, expected, span, |this| {
                this.scoped(|this| this.check_quantified(join == "and", element, statements, span))
            });
        }
        let (function, function_type) = match head {
            Term::Name(name)
                if name.name == "nat"
                    && matches!(arguments.len(), 1 | 2)
                    && self.means_global(name, self.standard.nat) =>
            {
                return self.check_nat(&arguments, span, expected);
            }
            Term::Name(name) => self.infer_name(name, expected),
            _ => {
                let ty = self.fresh();
                (self.check_term(head, ty), ty)
            }
        };
        let (mut params, mut result) = (Vec::with_capacity(arguments.len()), function_type);
        for &argument in &arguments {
            let Some((param, rest)) = self.split_function(result) else {
                self.report_extra_argument(head, function_type, argument, arguments.len());
                result = self.checker.error_type;
                params.resize(arguments.len(), result);
                break;
            };
            params.push(param);
            result = rest;
        }
        let checked = self.fitting(result, expected, span, |this| {
            arguments
                .iter()
                .zip(params)
                .map(|(&argument, param)| this.check_term(argument, param))
                .collect()
        });
        build::apply(function, checked, span)
    }

    fn report_extra_argument(&mut self, head: Term, ty: Type, extra: Term, given: usize) {
        let subject = match head {
            Term::Name(name) => format!("`{name}`"),
            _ => "this expression".to_owned(),
        };
        let message = match self.arity(ty) {
            0 => format!(
                "{subject} is not a function, but is given {}",
                counted(given, "argument")
            ),
            arity => format!(
                "{subject} takes {}, but is given {given}",
                counted(arity, "argument")
            ),
        };
        let error = Diagnostic::error(message)
            .at(extra.span(), "one too many")
            .at(head.span(), format!("its type is `{}`", self.shown(ty)));
        self.report(error.help("is an operator, a comma or a pair of brackets missing?"));
    }

    /// CO4's `nat n` or `nat width n`, at any integral types.
    fn check_nat(&mut self, arguments: &[Term], span: Span, expected: Type) -> Expr {
        let nat = self.checker.plain_type(self.checker.program.builtins.nat);
        let mut last = None;
        for &argument in arguments {
            let ty = self.fresh();
            self.want(
                self.standard.integral,
                ty,
                argument.span(),
                Origin::Use(Binder::Global(self.standard.nat)),
            );
            last = Some((self.check_term(argument, ty), ty));
        }
        let convert = self.standard.global("fromIntegral");
        if let ([_width], Some((value, _))) = (arguments, self.known_function(expected)) {
            let function = self.checker.program.function_type(value, nat);
            self.expect(function, expected, span);
            return self.call(convert, Vec::new(), function, span, "`nat`");
        }
        self.expect(nat, expected, span);
        match last {
            Some((
                Expr {
                    kind: ExprKind::Number(number, _),
                    ..
                },
                _,
            )) => Expr {
                span,
                kind: ExprKind::Number(number, nat),
            },
            value => self.call(convert, value.into_iter().collect(), nat, span, "`nat`"),
        }
    }

    /// `(op e)`.
    pub(super) fn check_right_section(
        &mut self,
        operator: &ast::QualifiedName,
        operand: &ast::Expr,
        span: Span,
        expected: Type,
    ) -> Expr {
        let (left, right, result) = (self.fresh(), self.fresh(), self.fresh());
        let binary = self.checker.function_type(&[left, right], result);
        let function = self.check_term(Term::Name(operator), binary);
        let section = self.checker.program.function_type(left, result);
        let operand = self.fitting(section, expected, span, |this| this.check(operand, right));
        let mut groups = Vec::new();
        let operand = self.shared(operand, right, &mut groups);
        let param = self.temporary(left, span);
        let body = build::apply(function, vec![build::local(param, span), operand], span);
        build::let_in(groups, build::lambda(vec![param], body, span), span)
    }
}
