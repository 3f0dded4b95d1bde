//! `tmerc table --template`.

use tm_model::number;

use crate::support::*;

fn with(template: impl AsRef<[u8]>, arguments: &str) -> Ran {
    let scratch = Scratch::new();
    scratch.write("own.jinja", template);
    scratch.run(&format!("tmerc table {arguments} --template own.jinja"))
}

fn example(name: &str, arguments: &str) -> Ran {
    tmerc(&format!("table {arguments} --template {ROOT}/examples/templates/{name}.jinja"), "")
}

/// The numbers in the bodies of some arrays.
fn entries(source: &str) -> Vec<String> {
    let rows = source.lines().filter(|line| line.starts_with("    ") && !line.contains("//"));
    let cells = rows.flat_map(|row| row.split(',')).map(|cell| cell.trim_matches([' ', '[', ']', 'L']));
    cells.filter(|cell| !cell.is_empty()).map(str::to_owned).collect()
}

#[test]
fn it_is_given_the_json_document_with_exact_integers() {
    let csv = "{% for s in series %}{% for t in s.terms %}{{ s.name }},{{ t.harmonic }},{{ t.power }},\
               {{ t.numerator }},{{ t.denominator }}\n{% endfor %}{% endfor %}";
    let expected = tmerc("table --order 40 --convention nga --format csv", "").ok();
    assert_eq!(with(csv, "--order 40 --convention nga").ok(), expected.split_once('\n').unwrap().1);
    assert_eq!(with("{{ order }} {{ series[0].values[0].value }}", "alpha --digits 4").ok(), "8 8.377e-4");
    assert_eq!(with("{{ series[0].rows[1].terms[0].value|int + 1 }}", "powers-northing").ok(), "6");
}

#[test]
fn the_examples_give_the_layouts_in_use() {
    for (template, series) in [
        ("numerators", "radius alpha beta"),
        ("numerators", "geodesic-c1 geodesic-c1p geodesic-c2"),
        ("two-variables", "geodesic-a3 geodesic-c3 geodesic-c4"),
    ] {
        for order in [6, 7] {
            let own = tmerc(&format!("table {series} --order {order} --numerators --format c"), "").ok();
            assert_eq!(
                entries(&example(template, &format!("{series} --order {order}")).ok()),
                entries(&own),
                "{series}"
            );
        }
    }
    let fractions = example("fractions", "geographic-to-rectifying --order 3").ok();
    assert_eq!(entries(&fractions), ["9/real(16)", "0", "-3/real(2)", "0", "15/real(16)", "-35/real(48)"]);

    let square = entries(&example("square", "alpha --order 30").ok());
    for term in krueger(30)[1].terms() {
        assert_eq!(
            square[30 * (term.harmonic - 1) + term.power - 1].parse(),
            Ok(number::to_f64(&term.value))
        );
    }
    example("square", "meridian-arc").fails(1, "would be left out");
}

#[test]
fn a_literal_is_rounded_for_its_float() {
    let template =
        "{% set t = series[0].terms[1] %}{{ t|literal }} {{ t|literal('f32') }} {{ t|literal('f128') }}";
    let thirds = "-0.6666666666666666 -0.6666667 -6.66666666666666666666666666666666667e-1";
    assert_eq!(with(template, "alpha").ok(), thirds);
}

#[test]
fn a_file_as_people_save_it_gives_the_same_result() {
    let template = "é {{ order }}\nend\n";
    let windows = format!("\u{feff}{}", template.replace('\n', "\r\n"));
    for bytes in [template.into(), windows.clone().into(), utf16(&windows, false), utf16(&windows, true)] {
        assert_eq!(with(bytes, "").ok(), "é 8\nend\n");
    }
    with(b"\xe9 {{ order }}", "").fails(2, "not UTF-8");
}

#[test]
fn a_mistake_has_its_line_and_leaves_the_output_alone() {
    let scratch = Scratch::new();
    scratch.write("other.txt", "secret");
    scratch.write("out.c", "kept");
    let loops = "{% for i in range(99999) %}{% for j in range(99999) %}";
    for (mistake, cause) in [
        ("{{ oder }}", "undefined"),
        ("{% if %}", "syntax error"),
        ("{{ order|nothing }}", "unknown filter"),
        ("{% include 'other.txt' %}", "reads no other file"),
        ("{% import 'other.txt' as other %}", "reads no other file"),
        ("{{ series[1].terms[29].numerator|int }}", "no integer of 128 bits"),
        ("{{ series[1].terms|powers(1, order) }}", "select one row"),
        ("{{ series[0].terms|powers(0, 4) }}", "would be left out"),
        ("{{ order|literal }}", "needs a term"),
        (&format!("{loops}{{% endfor %}}{{% endfor %}}"), "steps"),
    ] {
        scratch.write("own.jinja", format!("first\n{mistake}\n"));
        let line = "tmerc table --order 30 --template own.jinja --output-file out.c";
        scratch.run(line).fails(1, cause).fails(1, "line 2 ");
        assert_eq!(scratch.read("out.c"), "kept");
    }
    with(format!("{loops}{{{{ 'x' * 9999 }}}}{{% endfor %}}{{% endfor %}}"), "").fails(1, "64 MiB");
}

#[test]
fn it_can_be_checked_and_is_never_overwritten() {
    let scratch = Scratch::new();
    scratch.write("own.jinja", "{{ order }}");
    scratch.run("tmerc table --template own.jinja --output-file out").ok();
    scratch.run("tmerc table --template own.jinja --output-file out --check").ok();
    scratch.run("tmerc table --template own.jinja --output-file out --check --order 6").fails(1, "stale");
    scratch.run("tmerc table --template own.jinja --output-file own.jinja").fails(2, "would be lost");
    scratch.run("tmerc table --template own.jinja --format c").fails(2, "cannot be used");
    scratch.run("tmerc table --template absent").fails(2, "cannot be read");
}
