//! What a `let`, `where`, class or instance holds: signatures, fixities, equations and patterns.

use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Severity};
use crate::syntax::ast::*;
use crate::syntax::fixity::{Associativity, Fixity};
use crate::syntax::token::Kind;
use std::sync::Arc;

enum LeftSide {
    Function(Ident, Vec<Pattern>),
    Pattern(Pattern),
}

impl Parser<'_> {
    pub(super) fn local_declarations(&mut self) -> Parsed<Vec<Declaration>> {
        let mut declarations = Vec::new();
        self.nested(|parser| parser.block(|parser| parser.binding(&mut declarations)))?;
        Ok(declarations)
    }

    /// Adds one declaration to those of its block.
    pub(super) fn binding(&mut self, declarations: &mut Vec<Declaration>) -> Parsed<()> {
        let start = self.span();
        let after_name = self.variable_length().map(|length| self.ahead(length));
        let declaration = match self.current {
            Kind::Infix => self.fixity_declaration(Associativity::None)?,
            Kind::InfixLeft => self.fixity_declaration(Associativity::Left)?,
            Kind::InfixRight => self.fixity_declaration(Associativity::Right)?,
            _ if matches!(after_name, Some(Kind::Comma | Kind::DoubleColon)) => self.signature()?,
            _ if self.is_at("pattern") && self.has_extension("PatternSynonyms") => {
                let help = "write the pattern out, or use a function in a pattern guard";
                return Err(self.unsupported("pattern synonyms", start, help));
            }
            _ if !self.is_at_atomic_pattern() && self.current != Kind::Minus => {
                return Err(self.expected("a definition"));
            }
            _ => match self.left_side()? {
                LeftSide::Pattern(pattern) => self.pattern_binding(pattern)?,
                LeftSide::Function(name, patterns) => {
                    let body = self.body(Kind::Equals)?;
                    let span = self.since(start);
                    return add_equation(
                        declarations,
                        name,
                        Equation {
                            span,
                            patterns,
                            body,
                        },
                    );
                }
            },
        };
        declarations.push(declaration);
        Ok(())
    }

    /// `infixl 6 +, -`
    fn fixity_declaration(&mut self, associativity: Associativity) -> Parsed<Declaration> {
        let start = self.advance();
        let mut precedence = 9;
        if self.current == Kind::Integer {
            precedence = match self.token().text(self.text).parse() {
                Ok(digit @ 0..=9) => digit,
                _ => return Err(self.expected("a precedence from 0 to 9")),
            };
            self.advance();
        }
        let operators = self.separated(Kind::Comma, |parser| {
            let operator = parser.operator()?;
            parser.unqualified(operator)
        })?;
        Ok(Declaration::Fixity(Arc::new(FixityDeclaration {
            span: self.since(start),
            fixity: Fixity::new(associativity, precedence),
            operators,
        })))
    }

    /// `f, g :: Int -> Int`, or the annotated binding `x :: Int = 1`.
    fn signature(&mut self) -> Parsed<Declaration> {
        let names = self.separated(Kind::Comma, |parser| parser.binder("a name"))?;
        self.expect(Kind::DoubleColon, "`::`")?;
        let ty = self.qualified_type()?;
        let span = names[0].span.to(ty.span);
        let is_one_line = !self.text[span.start as usize..span.end as usize].contains('\n');
        if let [name] = names[..]
            && self.current == Kind::Equals
            && is_one_line
        {
            let variable = Pattern {
                span: name.span,
                kind: PatternKind::Variable(name),
            };
            let kind = PatternKind::Typed(variable.into(), ty.into());
            return self.pattern_binding(Pattern { span, kind });
        }
        Ok(Declaration::Signature(Arc::new(Signature {
            span,
            names,
            ty,
        })))
    }

    fn pattern_binding(&mut self, pattern: Pattern) -> Parsed<Declaration> {
        let body = self.body(Kind::Equals)?;
        let span = self.since(pattern.span);
        Ok(Declaration::Pattern(Arc::new(PatternBinding {
            span,
            pattern,
            body,
        })))
    }

    fn left_side(&mut self) -> Parsed<LeftSide> {
        let (start, is_bracketed) = (self.position, self.current == Kind::OpenParen);
        let error = match self.plain_left_side() {
            Err(error) if is_bracketed && error.severity == Severity::Error => error,
            parsed => return parsed,
        };
        let failed_at = self.position;
        self.move_to(start);
        self.bracketed_left_side().ok_or_else(|| {
            self.move_to(failed_at);
            error
        })
    }

    /// `(f . g) x`
    fn bracketed_left_side(&mut self) -> Option<LeftSide> {
        self.advance();
        let LeftSide::Function(name, mut patterns) = self.plain_left_side().ok()? else {
            return None;
        };
        self.eat(Kind::CloseParen).then_some(())?;
        let mut more = self
            .atomic_patterns()
            .ok()
            .filter(|more| !more.is_empty())?;
        patterns.append(&mut more);
        Some(LeftSide::Function(name, patterns))
    }

    /// `f p q`, `p + q`, `p`
    fn plain_left_side(&mut self) -> Parsed<LeftSide> {
        if let Some(length) = self.variable_length()
            && !matches!(
                self.ahead(length),
                Kind::At
                    | Kind::Backtick
                    | Kind::Operator
                    | Kind::ConstructorOperator
                    | Kind::Minus
            )
        {
            let name = self.binder("a name")?;
            let patterns = self.atomic_patterns()?;
            if self.is_at_constructor_operator() || self.current == Kind::Minus {
                let help = "put a pattern of several parts in brackets, as in `f (x : xs) = …`";
                return Err(self.expected("`=`").help(help).into());
            }
            return Ok(LeftSide::Function(name, patterns));
        }
        if self.current == Kind::Variable
            && self.ahead(1) == Kind::Minus
            && self.ahead(2) == Kind::Integer
        {
            self.refuse_bare_negative()?;
        }
        let left = self.typed_pattern()?;
        if !self.is_at_operator() {
            return Ok(LeftSide::Pattern(left));
        }
        let operator = self.operator()?;
        Ok(LeftSide::Function(
            self.unqualified(operator)?,
            vec![left, self.pattern()?],
        ))
    }

    /// `f -1 = …` would define the operator `-`, which nobody who spaces it like that intends.
    fn refuse_bare_negative(&self) -> Parsed<()> {
        let [name, minus, number] = [0, 1, 2].map(|distance| self.tokens[self.position + distance]);
        if name.end == minus.start || minus.end != number.start {
            return Ok(());
        }
        let span = self.span_of(minus).to(self.span_of(number));
        let error = Diagnostic::error("a negative number in a pattern needs brackets");
        Err(error.at(span, "write it as in `f (-1) = …`").into())
    }

    /// `= e where …` or `| g = e … where …`, where `sign` is `=` or `->`.
    pub(super) fn body(&mut self, sign: Kind) -> Parsed<Body> {
        let alternatives = if self.current == Kind::Bar {
            self.guarded(sign)?
        } else {
            self.sign(sign)?;
            let guards = Vec::new();
            let value = self.expression()?;
            vec![Guarded { guards, value }]
        };
        let mut bindings = Vec::new();
        if self.eat(Kind::Where) {
            bindings = self.local_declarations()?;
        }
        Ok(Body {
            alternatives,
            bindings,
        })
    }
}

/// Joins an equation to the function just before it, or starts a new one.
fn add_equation(
    declarations: &mut Vec<Declaration>,
    name: Ident,
    equation: Equation,
) -> Parsed<()> {
    if let Some(Declaration::Function(last)) = declarations.last_mut()
        && last.name.name == name.name
        && !(equation.patterns.is_empty() && last.equations[0].patterns.is_empty())
    {
        let (before, now) = (last.equations[0].patterns.len(), equation.patterns.len());
        if before != now {
            let message = format!(
                "the equations of `{}` have different numbers of arguments",
                name.name
            );
            let error = Diagnostic::error(message)
                .at(name.span, format!("this one has {now}"))
                .at(last.name.span, format!("the first has {before}"))
                .help("a constructor and its fields are one argument only in brackets: `(Just x)`");
            return Err(error.into());
        }
        let function = Arc::make_mut(last);
        function.span = function.span.to(equation.span);
        function.equations.push(equation);
        return Ok(());
    }
    declarations.push(Declaration::Function(Arc::new(Function {
        span: equation.span,
        name,
        equations: vec![equation],
    })));
    Ok(())
}
