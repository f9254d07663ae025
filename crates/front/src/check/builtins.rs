//! The types that have syntax of their own, and the library's names that sugar stands for.
//!
//! These are found in the library's modules, never in the user's scope, so nothing can hide them.

use super::modules::{Names, TypeName};
use super::*;
use crate::source::{SourceFile, SourceMap};

pub const LARGEST_TUPLE: usize = 15;

/// The library's classes and functions that desugared code uses.
pub struct Standard {
    pub prelude: Arc<Names>,
    pub eq: ClassId,
    pub num: ClassId,
    pub integral: ClassId,
    pub dollar: GlobalId,
    pub otherwise: GlobalId,
    pub foldr_list: GlobalId,
    pub nat: GlobalId,
    pub true_name: Name,
}

impl Standard {
    /// One of the Prelude's functions. The name comes from the compiler, never from the user.
    pub fn global(&self, name: &str) -> GlobalId {
        global_in(&self.prelude, name)
    }
}

fn global_in(names: &Names, name: &str) -> GlobalId {
    match names.values.get(&Name::new(name)) {
        Some(&Value::Global(global)) => global,
        _ => panic!("the library does not export `{name}`"),
    }
}

fn class_in(names: &Names, name: &str) -> ClassId {
    match names.types.get(&Name::new(name)) {
        Some(&TypeName::Class(class)) => class,
        _ => panic!("the library does not export the class `{name}`"),
    }
}

impl Checker {
    /// A checker that has loaded the Prelude, `Pleach` and CO4's names.
    pub fn new(limits: &Limits) -> Checker {
        let mut sources = SourceMap::default();
        sources.add(SourceFile {
            name: "built in".into(),
            text: "".into(),
            is_library: true,
        });
        let mut types = TypeTable::default();
        let error_variable = types.fresh_var();
        let error_type = types.var(error_variable);
        let unset = DataTypeId(u32::MAX);
        let mut checker = Checker {
            program: Program {
                sources,
                types,
                data_types: Vec::new(),
                constructors: Vec::new(),
                classes: Vec::new(),
                globals: Vec::new(),
                locals: Vec::new(),
                builtins: Builtins {
                    function: unset,
                    int: unset,
                    integer: unset,
                    nat: unset,
                    char: unset,
                    bool: unset,
                    list: unset,
                    maybe: unset,
                    unit: unset,
                    allocator: unset,
                },
            },
            limits: limits.clone(),
            warnings: Vec::new(),
            user_definitions: Vec::new(),
            variable_names: [(error_variable, Name::new("_"))].into_iter().collect(),
            errors: Vec::new(),
            error_type,
            library: FxHashMap::default(),
            user_modules: Vec::new(),
            standard: None,
            tuples: Vec::new(),
            synonyms: Vec::new(),
            classes: Vec::new(),
            kinds: Kinds::default(),
            instances: Instances::default(),
            definitions: FxHashMap::default(),
            fixities: FxHashMap::default(),
            fields: FxHashMap::default(),
            selectors: FxHashMap::default(),
            known_constructors: FxHashMap::default(),
            io_uses: FxHashMap::default(),
        };
        checker.declare_syntax_types();
        checker.find_standard_names();
        checker
    }

    fn declare_syntax_types(&mut self) {
        self.program.builtins.function = self.add_syntax_type("->", 2, DataForm::Opaque).0;

        let (list, element) = self.add_syntax_type("[]", 1, DataForm::Data);
        self.program.builtins.list = list;
        let rest = self.list_type(element[0]);
        self.add_syntax_constructor(list, "[]", &[]);
        let cons = self.add_syntax_constructor(list, ":", &[element[0], rest]);
        self.program.constructors[cons].infix_precedence = Some(Fixity::CONS.precedence);
        self.fixities.insert(Value::Constructor(cons), Fixity::CONS);

        for size in (0..=LARGEST_TUPLE).filter(|&size| size != 1) {
            let name = format!("({})", ",".repeat(size.saturating_sub(1)));
            let (tuple, components) = self.add_syntax_type(&name, size, DataForm::Tuple);
            self.add_syntax_constructor(tuple, &name, &components);
            match size {
                0 => self.program.builtins.unit = tuple,
                _ => self.tuples.push(tuple),
            }
        }
    }

    fn add_syntax_type(
        &mut self,
        name: &str,
        arity: usize,
        form: DataForm,
    ) -> (DataTypeId, Vec<Type>) {
        let params: Vec<_> = (0..arity).map(|_| self.program.types.fresh_var()).collect();
        let arguments = self.variable_types(&params);
        let id = DataTypeId(self.program.data_types.len() as u32);
        self.program.data_types.push(DataType {
            name: name.into(),
            span: Span::default(),
            params,
            constructors: Vec::new(),
            form,
        });
        (id, arguments)
    }

    fn add_syntax_constructor(
        &mut self,
        owner: DataTypeId,
        name: &str,
        fields: &[Type],
    ) -> ConstructorId {
        let constructor = self.add_constructor(owner, name.into(), Span::default());
        let field = |&ty| Field {
            label: None,
            ty,
            is_strict: false,
        };
        self.program.constructors[constructor].fields = fields.iter().map(field).collect();
        constructor
    }

    fn find_standard_names(&mut self) {
        let builtin = self.required_module("Pleach.Builtin");
        let data = |name: &str| match builtin.types.get(&Name::new(name)) {
            Some(&TypeName::Data(id)) => id,
            _ => panic!("the library does not declare `{name}`"),
        };
        self.program.builtins = Builtins {
            int: data("Int"),
            integer: data("Integer"),
            nat: data("Nat"),
            char: data("Char"),
            bool: data("Bool"),
            maybe: data("Maybe"),
            allocator: data("Allocator"),
            ..self.program.builtins
        };
        let prelude = self.required_module("Prelude");
        let co4 = self.required_module("CO4.Prelude");
        self.standard = Some(Arc::new(Standard {
            eq: class_in(&prelude, "Eq"),
            num: class_in(&prelude, "Num"),
            integral: class_in(&prelude, "Integral"),
            dollar: global_in(&prelude, "$"),
            otherwise: global_in(&builtin, "otherwise"),
            foldr_list: global_in(&builtin, "foldrList"),
            nat: global_in(&co4, "nat"),
            true_name: Name::new("True"),
            prelude,
        }));
    }

    pub(super) fn standard(&self) -> Arc<Standard> {
        self.standard
            .clone()
            .expect("no body is checked before the Prelude is loaded")
    }

    pub fn prelude_global(&self, name: &str) -> GlobalId {
        self.standard().global(name)
    }

    pub(super) fn plain_type(&mut self, id: DataTypeId) -> Type {
        self.program.types.data(id, &[])
    }

    pub(super) fn list_type(&mut self, element: Type) -> Type {
        self.program
            .types
            .data(self.program.builtins.list, &[element])
    }

    pub(super) fn string_type(&mut self) -> Type {
        let char = self.plain_type(self.program.builtins.char);
        self.list_type(char)
    }

    pub(super) fn truth(&self, value: bool) -> ConstructorId {
        self.program.data_types[self.program.builtins.bool].constructors[usize::from(value)]
    }

    pub(super) fn nil(&self) -> ConstructorId {
        self.program.data_types[self.program.builtins.list].constructors[0]
    }

    pub(super) fn cons(&self) -> ConstructorId {
        self.program.data_types[self.program.builtins.list].constructors[1]
    }

    /// The tuple type of this size, which is `()` for none. Reports a size that is too large.
    pub(super) fn tuple(&mut self, size: usize, span: Span) -> Option<DataTypeId> {
        if size > LARGEST_TUPLE {
            self.report(
                Diagnostic::error(format!("a tuple has at most {LARGEST_TUPLE} components"))
                    .at(span, format!("this one has {size}"))
                    .help("use a record, or nest tuples"),
            );
            return None;
        }
        Some(match size.checked_sub(2) {
            Some(index) => self.tuples[index],
            None => self.program.builtins.unit,
        })
    }
}
