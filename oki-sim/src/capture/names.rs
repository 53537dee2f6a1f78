//! The declared names. A vector's bits become channels only on request, since a simulator's file
//! may have millions.

use super::Channel;

#[derive(Debug)]
struct Scope {
    name: Box<str>,
    parent: Option<usize>,
}

#[derive(Debug)]
struct Declaration {
    /// With its range, if it has one.
    name: Box<str>,
    scope: Option<usize>,
    variable: Variable,
}

/// The bits that one identifier code stands for.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Variable {
    /// The signal of its rightmost bit.
    pub first: usize,
    /// 0 if it gives no channels.
    pub width: usize,
}

#[derive(Debug, Default)]
pub(super) struct Names {
    scopes: Vec<Scope>,
    open_scope: Option<usize>,
    declarations: Vec<Declaration>,
}

impl Names {
    pub fn open_scope(&mut self, name: String) {
        let (name, parent) = (name.into(), self.open_scope.replace(self.scopes.len()));
        self.scopes.push(Scope { name, parent });
    }

    pub fn close_scope(&mut self) {
        self.open_scope = self.open_scope.and_then(|open| self.scopes[open].parent);
    }

    pub fn declare(&mut self, name: String, variable: Variable) {
        self.declarations.push(Declaration {
            name: name.into(),
            scope: self.open_scope,
            variable,
        });
    }

    /// The channels of the variables whose name, without its range, is `wanted`.
    pub fn channels(&self, mut wanted: impl FnMut(&str) -> bool) -> impl Iterator<Item = Channel> {
        (self.declarations.iter())
            .filter(move |declaration| wanted(split_range(&declaration.name).0))
            .flat_map(|declaration| self.bits(declaration))
    }

    fn bits(&self, declaration: &Declaration) -> impl Iterator<Item = Channel> {
        let scope = self.prefix(declaration.scope);
        let (stem, range) = split_range(&declaration.name);
        let Variable { first, width } = declaration.variable;
        (0..width).map(move |bit| Channel {
            path: match range {
                None if width == 1 => format!("{scope}{stem}"),
                None => format!("{scope}{stem}[{bit}]"),
                Some((left, right)) if left < right => {
                    format!("{scope}{stem}[{}]", right - bit as i64)
                }
                Some((_, right)) => format!("{scope}{stem}[{}]", right + bit as i64),
            },
            name_start: scope.len(),
            signal: first + bit,
        })
    }

    /// Such as `top.lcd.`.
    fn prefix(&self, scope: Option<usize>) -> String {
        let outwards = std::iter::successors(scope, |&inner| self.scopes[inner].parent);
        let outwards: Vec<_> = outwards.map(|scope| &*self.scopes[scope].name).collect();
        outwards.iter().rev().flat_map(|name| [name, "."]).collect()
    }
}

/// Splits `DB [7:4]` or `DB[3]` into the name and the left and right index.
fn split_range(name: &str) -> (&str, Option<(i64, i64)>) {
    let split = || {
        let (stem, range) = name.strip_suffix(']')?.rsplit_once('[')?;
        let (left, right) = range.split_once(':').unwrap_or((range, range));
        let index = |text: &str| text.trim().parse::<i32>().ok().map(i64::from);
        Some((stem.trim_end(), Some((index(left)?, index(right)?))))
    };
    split().unwrap_or((name, None))
}
