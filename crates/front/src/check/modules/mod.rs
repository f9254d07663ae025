//! Loads a module after the modules that it imports.
//!
//! The library imports only the library: a user's `Data.List` replaces it for the user alone.

mod lists;
mod scope;

pub use scope::{Import, Lookup, Names, Rank, Scope, TypeName, Value};

use super::Checker;
use super::unsupported::is_ignored_module;
use crate::diagnostic::Diagnostic;
use crate::library;
use crate::limits::{Limits, with_stack};
use crate::source::SourceFile;
use crate::spelling::nearest;
use crate::syntax::{Name, ast, parse_module};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Gives the file name and the text of a module such as `A.B`, if the user has one.
pub type FindModule<'a> = dyn FnMut(&str) -> Result<Option<(String, String)>, String> + 'a;

/// The user's modules, while they are being loaded.
struct UserModules<'a, 'f> {
    find: &'a mut FindModule<'f>,
    loaded: FxHashMap<Name, Arc<Names>>,
    /// The chain of imports that led here.
    path: Vec<Name>,
}

/// Loading cannot go on. The reason has been reported.
struct Abandoned;

impl Checker {
    /// Checks the user's file and all that it imports, and gives the file's scope.
    pub fn load_root(
        &mut self,
        name: &str,
        text: &str,
        find: &mut FindModule,
    ) -> Result<Arc<Scope>, Vec<Diagnostic>> {
        let mut modules = UserModules {
            find,
            loaded: FxHashMap::default(),
            path: Vec::new(),
        };
        let scope = match self.load_user_module(name, text, None, &mut modules) {
            Ok((scope, _)) => scope,
            Err(Abandoned) => Arc::new(Scope::new(Name::new("Main"))),
        };
        self.outcome(scope)
    }

    /// The root file's scope, with what an expression on the command line sees besides.
    pub fn command_line_scope(&mut self, root: &Scope) -> Scope {
        let mut scope = root.clone();
        scope
            .imports
            .push(self.whole_import("Prelude", Rank::CommandLinePrelude));
        scope
            .imports
            .push(self.whole_import("Pleach", Rank::CommandLine));
        scope
            .imports
            .push(self.whole_import("CO4.Prelude", Rank::CommandLine));
        // `prove` looks inside a `Property`, which no module that users import can do.
        scope.imports.push(Import {
            is_qualified: true,
            ..self.whole_import("Pleach.Base.Property", Rank::CommandLine)
        });
        scope
    }

    fn whole_import(&mut self, module: &str, rank: Rank) -> Import {
        Import::whole(Name::new(module), self.required_module(module), rank)
    }

    /// CO4 knows `undefined` and ignores `deriving`, so its programs use them with the Prelude hidden.
    fn co4_keywords(&mut self) -> Import {
        let mut names = Names::clone(&self.required_module("Prelude"));
        names.values.retain(|&name, _| name == "undefined");
        names
            .types
            .retain(|name, _| matches!(name.as_str(), "Eq" | "Ord" | "Show"));
        Import::whole(Name::new("Prelude"), Arc::new(names), Rank::Implied)
    }

    /// The exports of a library module that the compiler itself names.
    pub(super) fn required_module(&mut self, name: &str) -> Arc<Names> {
        let exports = self.library_module(Name::new(name));
        exports.unwrap_or_else(|| panic!("the library has no module `{name}`"))
    }

    fn library_module(&mut self, name: Name) -> Option<Arc<Names>> {
        if let Some(exports) = self.library.get(&name) {
            return Some(exports.clone());
        }
        let text = library::source(&name)?;
        let file = self.program.sources.add(SourceFile {
            name: name.into(),
            text: text.into(),
            is_library: true,
        });
        // The user's limits are on the user's code.
        let module = parse_module(file, text, &Limits::default())
            .unwrap_or_else(|errors| panic!("{}", errors[0].render(&self.program.sources, false)));
        let mut scope = Scope::new(name);
        for import in &module.imports {
            let exports = self.required_module(&import.module.name);
            self.add_import(import, exports, &mut scope);
        }
        let (scope, _) = self.declare(&module, scope, true);
        let exports = Arc::new(self.exported_names(&module, &scope));
        self.library.insert(name, exports.clone());
        Some(exports)
    }

    fn add_import(&mut self, import: &ast::Import, exports: Arc<Names>, scope: &mut Scope) {
        scope.imports.push(Import {
            module: import.module.name,
            alias: import.alias.unwrap_or(import.module).name,
            is_qualified: import.is_qualified,
            rank: Rank::Written,
            names: self.imported_names(import, exports),
        });
    }

    fn load_user_module(
        &mut self,
        name: &str,
        text: &str,
        imported_as: Option<Name>,
        modules: &mut UserModules,
    ) -> Result<(Arc<Scope>, Arc<Names>), Abandoned> {
        let file = self.program.sources.add(SourceFile {
            name: name.into(),
            text: text.into(),
            is_library: false,
        });
        let module = parse_module(file, text, &self.limits).map_err(|errors| {
            self.errors.extend(errors);
            Abandoned
        })?;
        let mut scope = Scope::new(module.name.map_or(Name::new("Main"), |name| name.name));
        let has_prelude = module
            .imports
            .iter()
            .any(|import| import.module.name == "Prelude")
            || module
                .extensions
                .iter()
                .any(|extension| extension.name == "NoImplicitPrelude");
        if !has_prelude {
            scope
                .imports
                .push(self.whole_import("Prelude", Rank::Written));
        }
        if module.imports.is_empty() {
            scope
                .imports
                .push(self.whole_import("Pleach", Rank::Implied));
            scope
                .imports
                .push(self.whole_import("CO4.Prelude", Rank::Implied));
        }
        modules.path.push(imported_as.unwrap_or(scope.name));
        for import in &module.imports {
            match self.imported_module(import.module, modules)? {
                Some(exports) => self.add_import(import, exports, &mut scope),
                None => scope.missing_imports.push(import.clone()),
            }
        }
        modules.path.pop();
        if module
            .imports
            .iter()
            .any(|import| import.module.name == "Prelude" && import.is_qualified)
        {
            scope.imports.push(self.co4_keywords());
        }

        let earlier_errors = self.errors.len();
        let (scope, unchecked) = self.declare(&module, scope, false);
        self.check_module(&scope, unchecked);
        let exports = self.exported_names(&module, &scope);
        self.report_missing_imports(&scope, earlier_errors)?;
        Ok((scope, Arc::new(exports)))
    }

    fn imported_module(
        &mut self,
        module: ast::Ident,
        modules: &mut UserModules,
    ) -> Result<Option<Arc<Names>>, Abandoned> {
        let name = module.name;
        if let Some(exports) = modules.loaded.get(&name) {
            return Ok(Some(exports.clone()));
        }
        let is_reserved = name == "Pleach" || name.starts_with("CO4.");
        let found = if is_reserved {
            Ok(None)
        } else {
            (modules.find)(&name)
        };
        let error = match (found, modules.path.iter().position(|&open| open == name)) {
            (Ok(None), _) => return Ok(self.library_module(name)),
            (Err(reason), _) => {
                Diagnostic::error(format!("cannot read the module `{name}`: {reason}"))
            }
            (Ok(Some(_)), Some(start)) => {
                let cycle: String = modules.path[start..]
                    .iter()
                    .map(|each| format!("`{each}` imports "))
                    .collect();
                Diagnostic::error(format!("modules import each other: {cycle}`{name}`"))
                    .help("move what they share into a module of its own")
            }
            (Ok(Some((file, text))), None) => {
                let (scope, exports) =
                    with_stack(|| self.load_user_module(&file, &text, Some(name), modules))?;
                modules.loaded.insert(name, exports.clone());
                self.user_modules.push((scope, exports.clone()));
                return Ok(Some(exports));
            }
        };
        self.report(error.at(module.span, "imported here"));
        Err(Abandoned)
    }

    /// An unknown module is forgiven if the file has an IO action that may be its only user.
    fn report_missing_imports(
        &mut self,
        scope: &Scope,
        earlier_errors: usize,
    ) -> Result<(), Abandoned> {
        let mut unknown = scope.missing_imports.clone();
        unknown.retain(|import| !is_ignored_module(&import.module.name));
        let is_unknown_name = |error: &Diagnostic| error.message.ends_with("is not in scope");
        let lacks_names = self.errors[earlier_errors..].iter().any(is_unknown_name);
        if unknown.is_empty() || (!lacks_names && self.has_actions(scope)) {
            return Ok(());
        }
        self.errors.truncate(earlier_errors);
        self.errors
            .extend(unknown.iter().map(|import| unknown_module(import.module)));
        Err(Abandoned)
    }
}

fn unknown_module(module: ast::Ident) -> Diagnostic {
    let mut public = library::MODULES.to_vec();
    public.retain(|name| !name.starts_with("Pleach."));
    let error = Diagnostic::error(format!("cannot find the module `{}`", module.name));
    let file = module.name.replace('.', "/");
    let error = match nearest(&module.name, public.iter().copied()) {
        Some(closest) => error.at(module.span, format!("did you mean `{closest}`?")),
        None => error
            .at(module.span, "not found")
            .help("the language reference lists the built-in modules"),
    };
    error.help(format!(
        "a module of your own goes in `{file}.hs`, beside this file"
    ))
}
