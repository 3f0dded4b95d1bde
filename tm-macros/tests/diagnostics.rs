//! Every mistake is a compile error on the offending token.

#[test]
fn mistakes_say_how_to_fix_them() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
