//! Kind inference: every type constructor gets as many arguments as it takes, of the right sort.
//!
//! It reads types as written, for the sake of their places. A name that is not in scope has any
//! kind here, because reading the type reports it. Of the library it reads only declarations.

use crate::check::modules::TypeName;
use crate::check::*;
use crate::limits::with_stack;
use crate::syntax::ast::{Declaration, TypeKind as Syntax};

/// An index into [`Kinds::nodes`].
type Kind = usize;

/// The kind of the types that have values.
const PLAIN: Kind = 0;

#[derive(Clone, Copy)]
enum Node {
    Plain,
    Arrow(Kind, Kind),
    Unknown,
    /// Of a parameter that its declaration does not use. Anything fits.
    Any,
    Same(Kind),
}

#[derive(Clone)]
pub struct Kinds {
    nodes: Vec<Node>,
    /// For a class, this is the kind of its instances.
    declared: FxHashMap<TypeName, Kind>,
}

impl Default for Kinds {
    fn default() -> Kinds {
        Kinds {
            nodes: vec![Node::Plain],
            declared: FxHashMap::default(),
        }
    }
}

impl Kinds {
    fn add(&mut self, node: Node) -> Kind {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn taking(&mut self, params: &[Kind], result: Kind) -> Kind {
        params.iter().rfold(result, |result, &param| {
            self.add(Node::Arrow(param, result))
        })
    }

    fn resolve(&self, mut kind: Kind) -> Kind {
        while let Node::Same(other) = self.nodes[kind] {
            kind = other;
        }
        kind
    }

    fn arity(&self, mut kind: Kind) -> usize {
        let mut arity = 0;
        while let Node::Arrow(_, result) = self.nodes[self.resolve(kind)] {
            (kind, arity) = (result, arity + 1);
        }
        arity
    }

    fn contains(&self, kind: Kind, unknown: Kind) -> bool {
        let kind = self.resolve(kind);
        match self.nodes[kind] {
            Node::Arrow(param, result) => {
                with_stack(|| self.contains(param, unknown) || self.contains(result, unknown))
            }
            _ => kind == unknown,
        }
    }

    fn unify(&mut self, one: Kind, other: Kind) -> bool {
        let (one, other) = (self.resolve(one), self.resolve(other));
        match (self.nodes[one], self.nodes[other]) {
            _ if one == other => true,
            (Node::Any, _) | (_, Node::Any) => true,
            (Node::Unknown, _) if self.contains(other, one) => false,
            (Node::Unknown, _) => {
                self.nodes[one] = Node::Same(other);
                true
            }
            (_, Node::Unknown) => self.unify(other, one),
            (Node::Arrow(param, result), Node::Arrow(other_param, other_result)) => {
                with_stack(|| self.unify(param, other_param) && self.unify(result, other_result))
            }
            _ => false,
        }
    }
}

/// The kinds of the type variables met so far in one declaration or signature.
type Variables = FxHashMap<Name, Kind>;

impl Checker {
    pub(super) fn infer_kinds(&mut self, declarations: &[Declaration], scope: &Scope) {
        let first_node = self.kinds.nodes.len();
        let mut declared = Vec::new();
        for declaration in declarations {
            let (name, params, result) = match declaration {
                Declaration::Data(data) => (data.name, &*data.params, PLAIN),
                Declaration::Synonym(synonym) => (
                    synonym.name,
                    &*synonym.params,
                    self.kinds.add(Node::Unknown),
                ),
                Declaration::Class(class) => (class.name, &[][..], self.kinds.add(Node::Unknown)),
                _ => continue,
            };
            let kinds: Vec<Kind> = params
                .iter()
                .map(|_| self.kinds.add(Node::Unknown))
                .collect();
            let kind = self.kinds.taking(&kinds, result);
            self.kinds
                .declared
                .entry(scope.own.types[&name.name])
                .or_insert(kind);
            let variables: Variables = params.iter().map(|param| param.name).zip(kinds).collect();
            declared.push((declaration, variables, result));
        }
        // A synonym is taken at its word, so that the blame for a misuse falls on the use.
        declared.sort_by_key(|(declaration, ..)| !matches!(declaration, Declaration::Synonym(_)));
        for (declaration, mut variables, result) in declared {
            match declaration {
                Declaration::Data(data) => {
                    for field in data
                        .constructors
                        .iter()
                        .flat_map(|constructor| &constructor.fields)
                    {
                        self.check_kind(&field.ty, PLAIN, scope, &mut variables);
                    }
                }
                Declaration::Synonym(synonym) => {
                    self.check_kind(&synonym.ty, result, scope, &mut variables)
                }
                Declaration::Class(class) => {
                    variables.insert(class.param.name, result);
                    self.check_context_kinds(&class.superclasses, scope, &mut variables);
                    for member in &class.body {
                        if let Declaration::Signature(signature) = member {
                            self.check_kind(&signature.ty, PLAIN, scope, &mut variables.clone());
                        }
                    }
                }
                _ => {}
            }
        }
        for node in &mut self.kinds.nodes[first_node..] {
            if matches!(node, Node::Unknown) {
                *node = Node::Any;
            }
        }
    }

    /// Runs a check that teaches nothing about declared kinds, and forgets its nodes.
    fn checking_kinds(&mut self, check: impl FnOnce(&mut Checker, &mut Variables)) {
        let first_node = self.kinds.nodes.len();
        check(self, &mut Variables::default());
        self.kinds.nodes.truncate(first_node);
    }

    pub(in crate::check) fn check_signature_kinds(&mut self, ty: &ast::Type, scope: &Scope) {
        self.checking_kinds(|checker, variables| checker.check_kind(ty, PLAIN, scope, variables));
    }

    pub(super) fn check_instance_kinds(
        &mut self,
        head: &ast::InstanceHead,
        class: ClassId,
        scope: &Scope,
    ) {
        self.checking_kinds(|checker, variables| {
            let kind = checker.kind_of(TypeName::Class(class));
            checker.check_kind(&head.ty, kind, scope, variables);
            checker.check_context_kinds(&head.context, scope, variables);
        });
    }

    /// How many arguments the types in this class still take: 0 for `Eq`, 1 for `Functor`.
    pub(in crate::check) fn class_arity(&mut self, class: ClassId) -> usize {
        let kind = self.kind_of(TypeName::Class(class));
        self.kinds.arity(kind)
    }

    fn kind_of(&mut self, name: TypeName) -> Kind {
        let declared = self.kinds.declared.get(&name).copied();
        declared.unwrap_or_else(|| self.kinds.add(Node::Unknown))
    }

    fn check_context_kinds(
        &mut self,
        context: &[ast::Constraint],
        scope: &Scope,
        variables: &mut Variables,
    ) {
        for constraint in context {
            if let Lookup::Found(class @ TypeName::Class(_)) =
                scope.type_name(constraint.class.qualifier, constraint.class.name)
            {
                let kind = self.kind_of(class);
                self.check_kind(&constraint.ty, kind, scope, variables);
            }
        }
    }

    fn check_kind(
        &mut self,
        ty: &ast::Type,
        expected: Kind,
        scope: &Scope,
        variables: &mut Variables,
    ) {
        let (head, arguments) = match &ty.kind {
            Syntax::Apply(head, arguments) => (&**head, &arguments[..]),
            _ => (ty, &[][..]),
        };
        let whole = with_stack(|| self.head_kind(head, scope, variables));
        let mut kind = whole;
        for argument in arguments {
            let (param, result) = (self.kinds.add(Node::Unknown), self.kinds.add(Node::Unknown));
            let arrow = self.kinds.add(Node::Arrow(param, result));
            if !self.kinds.unify(arrow, kind) {
                return self.report_arity(ty, head, self.kinds.arity(whole), arguments.len());
            }
            with_stack(|| self.check_kind(argument, param, scope, variables));
            kind = result;
        }
        let (takes, wanted) = (self.kinds.arity(kind), self.kinds.arity(expected));
        if self.kinds.unify(kind, expected) {
            return;
        }
        if wanted == 0 && takes > 0 {
            return self.report_arity(ty, head, arguments.len() + takes, arguments.len());
        }
        let text = self.program.sources.text(ty.span);
        let label = match takes == wanted {
            true => "its arguments are not of the sort that is needed here".to_owned(),
            false => format!(
                "expected a type that still takes {}",
                counted(wanted, "argument")
            ),
        };
        self.report(
            Diagnostic::error(format!("`{text}` is the wrong kind of type")).at(ty.span, label),
        );
    }

    fn report_arity(&mut self, ty: &ast::Type, head: &ast::Type, takes: usize, given: usize) {
        let name = self.program.sources.text(head.span);
        let error = Diagnostic::error(format!(
            "the type `{name}` takes {}",
            counted(takes, "argument")
        ))
        .at(
            ty.span,
            format!("it has {} here", counted(given, "argument")),
        );
        self.report(match given > takes {
            true => error.help("is a `->`, or a pair of brackets, missing?"),
            false => error,
        });
    }

    fn head_kind(&mut self, head: &ast::Type, scope: &Scope, variables: &mut Variables) -> Kind {
        let (parts, arity): (Vec<&ast::Type>, usize) = match &head.kind {
            Syntax::Variable(name) => {
                return *variables
                    .entry(*name)
                    .or_insert_with(|| self.kinds.add(Node::Unknown));
            }
            Syntax::Constructor(name) => {
                return match scope.type_name(name.qualifier, name.name) {
                    Lookup::Found(found @ (TypeName::Data(_) | TypeName::Synonym(_))) => {
                        self.kind_of(found)
                    }
                    _ => self.kinds.add(Node::Unknown),
                };
            }
            Syntax::Wildcard | Syntax::Apply(..) => return self.kinds.add(Node::Unknown),
            Syntax::ListConstructor => (Vec::new(), 1),
            Syntax::FunctionConstructor => (Vec::new(), 2),
            Syntax::TupleConstructor(size) => (Vec::new(), *size),
            Syntax::Function(argument, result) => (vec![argument, result], 0),
            Syntax::List(element) => (vec![element], 0),
            Syntax::Tuple(components) => (components.iter().collect(), 0),
            Syntax::Qualified(qualified) => {
                self.check_context_kinds(&qualified.context, scope, variables);
                (vec![&qualified.body], 0)
            }
        };
        for part in parts {
            self.check_kind(part, PLAIN, scope, variables);
        }
        self.kinds.taking(&vec![PLAIN; arity], PLAIN)
    }
}
