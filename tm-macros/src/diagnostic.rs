use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// A mistake, and the token to blame.
pub(crate) struct Diagnostic {
    span: Span,
    message: String,
}

impl Diagnostic {
    pub(crate) fn new(span: Span, message: impl ToString) -> Self {
        Self { span, message: message.to_string() }
    }

    /// `::core::compile_error! { "message" }`, with every token at the span.
    pub(crate) fn into_compile_error(self) -> TokenStream {
        let segment = |name: &str| -> [TokenTree; 3] {
            [
                Punct::new(':', Spacing::Joint).into(),
                Punct::new(':', Spacing::Alone).into(),
                Ident::new(name, self.span).into(),
            ]
        };
        let message = TokenTree::from(Literal::string(&self.message));
        let call =
            [Punct::new('!', Spacing::Alone).into(), Group::new(Delimiter::Brace, message.into()).into()];
        let place = |mut token: TokenTree| {
            token.set_span(self.span);
            token
        };
        segment("core").into_iter().chain(segment("compile_error")).chain(call).map(place).collect()
    }
}
