//! Lists of `key = value`.

use haggies_core::{Options, SETTINGS, Setting};
use proc_macro2::{Span, TokenStream};
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprRange, Ident, Lit, RangeLimits, Result, Token};

/// A key with each of its values as text.
pub struct Key {
    pub name: Ident,
    pub values: Vec<(String, Span)>,
}

impl Parse for Key {
    fn parse(input: ParseStream) -> Result<Self> {
        let name: Ident = input.parse()?;
        if input.parse::<Option<Token![=]>>()?.is_none() {
            return match Setting::named(&name.to_string()) {
                Some(Setting { value: None, .. }) => Ok(Self { values: vec![("true".into(), name.span())], name }),
                _ => Err(Error::new(name.span(), format!("expected `{name} = ...`"))),
            };
        }
        let value: Expr = input.parse()?;
        let elements = if let Expr::Array(array) = &value { array.elems.iter().collect() } else { vec![&value] };
        let values = elements.into_iter().map(|element| Ok((text(element)?, element.span()))).collect::<Result<_>>()?;
        Ok(Self { name, values })
    }
}

fn text(value: &Expr) -> Result<String> {
    let text = match value {
        Expr::Group(group) => Some(text(&group.expr)?),
        Expr::Lit(literal) => match &literal.lit {
            Lit::Str(string) => Some(string.value()),
            Lit::Int(integer) => Some(integer.base10_digits().into()),
            Lit::Float(float) => Some(float.base10_digits().into()),
            Lit::Bool(truth) => Some(truth.value.to_string()),
            _ => None,
        },
        // `f32`, or `Scalar::F32` as in a build script.
        Expr::Path(path) => path.path.segments.last().map(|segment| segment.ident.to_string()),
        Expr::Tuple(pair) if pair.elems.len() == 2 => {
            Some(format!("{}={}", text(&pair.elems[0])?, text(&pair.elems[1])?))
        }
        Expr::Range(ExprRange { start: Some(first), limits: RangeLimits::Closed(_), end: Some(last), .. }) => {
            Some(format!("{}-{}", text(first)?, text(last)?))
        }
        _ => None,
    };
    text.ok_or_else(|| {
        Error::new_spanned(value, "expected a string, a number that is not negative, a name, a pair or `a..=b`")
    })
}

pub fn parse(tokens: TokenStream) -> Result<Vec<Key>> {
    let keys: Vec<Key> = Punctuated::<Key, Token![,]>::parse_terminated.parse2(tokens)?.into_iter().collect();
    for (index, key) in keys.iter().enumerate() {
        let name = key.name.to_string();
        let accumulates = Setting::named(&name).map_or(!["config", "template"].contains(&&*name), |it| it.accumulates);
        if !accumulates && (key.values.len() != 1 || keys[..index].iter().any(|earlier| earlier.name == name)) {
            return Err(Error::new(key.name.span(), format!("`{name}` takes one value")));
        }
    }
    Ok(keys)
}

impl Key {
    /// Sets the option, if it is among those that `is_offered`. `own` are the caller's other keys, for the message.
    pub fn apply(&self, options: &mut Options, is_offered: impl Fn(&str) -> bool, own: &[&str]) -> Result<()> {
        let name = self.name.to_string();
        let offered = SETTINGS.iter().map(|setting| setting.name).filter(|name| is_offered(name));
        let known: Vec<_> = own.iter().copied().chain(offered).collect();
        if !known.contains(&&*name) {
            return Err(Error::new(
                self.name.span(),
                format!("unknown key `{name}`; the keys are {}", known.join(", ")),
            ));
        }
        if name == "outputs" {
            options.outputs.get_or_insert_default();
        }
        let mut set = |(value, span): &(String, Span)| {
            options.set(&name, value).map_err(|fault| Error::new(*span, fault.message))
        };
        self.values.iter().try_for_each(&mut set)
    }
}
