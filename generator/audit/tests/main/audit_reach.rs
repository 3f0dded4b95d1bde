//! The shapes that real code gives its coefficients. In each source, `{right|wrong}` marks a typo to seed.

use std::sync::{LazyLock, Mutex};

use proptest::prelude::*;
use tm_audit::{Auditor, Report};

fn report(source: &str, language: &str) -> Report {
    static AUDITOR: LazyLock<Mutex<Auditor>> = LazyLock::new(Mutex::default);
    AUDITOR.lock().unwrap().report(source, language.parse().unwrap()).unwrap()
}

fn faults(source: &str, language: &str) -> Vec<String> {
    let mut all = Vec::new();
    for row in report(source, language).findings {
        all.extend(
            row.faults.iter().map(|fault| format!("{} {} {}", row.series, row.harmonic, row.term(fault))),
        );
    }
    all
}

#[track_caller]
fn assert_reads(language: &str, source: &str, rows: usize, fault: &str) {
    let (before, marked) = source.split_once('{').unwrap();
    let (choices, after) = marked.split_once('}').unwrap();
    let (right, wrong) = choices.split_once('|').unwrap();
    let [right, wrong] = [right, wrong].map(|choice| format!("{before}{choice}{after}"));
    let clean = report(&right, language);
    assert_eq!(
        (faults(&right, language), clean.findings.len(), clean.unread_lines),
        (vec![], rows, vec![]),
        "{right}"
    );
    assert_eq!(faults(&wrong, language), [fault], "{wrong}");
}

#[test]
fn languages() {
    for (language, source) in [
        ("r", "a1 <- n/2 - 2*n^2/3 + 5*n^3/16 + {41|14}*n^4/180"),
        ("m", "h1 = n/2 - 2/3*n.^2 + ... % more\n 5/16*n.^3 + {41|14}/180*n.^4;"),
        ("jl", "a1 = n/2 - 2n^2/3 + 5//16*n^3 + {41|14}n^4/180"),
        (
            "bas",
            "Dim N As Double ' n/3\na1 = N / 2# - 2 * n ^ 2 / 3 + _\r\n 5 * n ^ 3 / 16 + {41|14} * n ^ 4 / 180",
        ),
        ("sql", "SELECT n/2 - 2*POWER(n, 2)/3 -- more\n + 5::float8/16*n^3 + {41|14}*n^4/180 AS a1"),
        ("php", "$a1 = $n/2 - 2/3*$n**2 # more\n + 5/16*pow($n, 3) + {41|14}/180*pow($n, 4);"),
        ("wgsl", "let a1: f32 = n * (0.5 + n * (-2.0/3.0 + n * (5.0/16.0 + n * {41|14}.0/180.0)));"),
    ] {
        assert_reads(language, source, 1, "alpha 1 n^4");
    }
}

#[test]
fn rows_over_several_statements() {
    let source = "s = n/2;\ns -= 2*n2/3;\nlog(x/7);\ns += 5*n3/16;\ns = s + {41|14}*n4/180;\na[0] = s;";
    assert_reads("c", source, 1, "alpha 1 n^4");
    assert_reads(
        "py",
        "p = n/2\nq = 2*n**2/3\nr = 5*n**3/16\nu = {41|14}*n**4/180\na1 = p - q + r + u",
        1,
        "alpha 1 n^4",
    );
    let named = "#define Q0 .33333333333333333\n#define Q1 .17222222222222222\n#define Q2 .10257936507936508
        #define R0 .06388888888888889\n#define R1 .06640211640211640\n#define S0 {.01677689594356261|.016415012942}
        c[0] = es*Q0; w = es*es; c[0] += w*Q1; c[1] = w*R0; w *= es; c[0] += w*Q2; c[1] += w*R1; c[2] = w*S0;";
    assert_reads("c", named, 3, "authalic-to-geographic 3 e2^3");
}

#[test]
fn the_meridian_arc_in_its_scalings() {
    let snyder = "c0 = 1 - e2/4 - 3*e4/64 - 5*e6/256\nc2 = 3*e2/8 + 3*e4/32 + {45|54}*e6/1024\nc6 = 35*e6/3072\nm = c0*p - c2*s2 - c6*s6";
    assert_reads("py", snyder, 3, "meridian-arc 1 e2^3");
    assert_reads(
        "py",
        "A = 1 + 3/4*es + 45/64*es**2 + {175|157}/256*es**3 + 11025/16384*es**4",
        1,
        "meridian-arc 0 e2^3",
    );
    assert_reads("py", "A = 1 + 9/4*n**2 + 225/64*n**4 + {1225|1255}/256*n**6", 1, "meridian-arc 0 n^6");
    assert_clean_vincenty();
    let times = faults("c4 = 15*es**2/256 * 45*es**3/1024", "py");
    assert_eq!(times, ["meridian-arc 2 e2^2", "meridian-arc 2 e2^3"]);
    let row = &report("c4 = 15*es**2/256 * 45*es**3/1024", "py").findings[0];
    let metres = row.effect(&row.faults[0], &"WGS84".parse().unwrap());
    assert!((metres - 15.0 / 256.0 * 0.006_694_379_990_14_f64.powi(2) * 6_378_137.0).abs() < 1e-6);
}

#[test]
fn a_series_times_a_prefactor_is_judged_as_it_is_written() {
    for (source, rows, fault) in [
        (
            "g = a*(1 - n)*(1 - n*n)*(1 + 9*n**2/4 + {225|252}*n**4/64)*pi/180 # flattening",
            1,
            "meridian-arc 0 n^4",
        ),
        ("g = ((1 - n)**2*(1 + n)*(1 + 9*n**2/4 + {225|252}*n**4/64))*a", 1, "meridian-arc 0 n^4"),
        (
            "r = a*(1 + n)/(1 + n)**2*(1 + n**2/4 + n**4/64 + n**6/256 + {25|52}*n**8/16384)",
            1,
            "radius 0 n^8",
        ),
        ("c = a*((1 - n)*(1 + 5/4*n**2) + 81/64*n**4*(1 - n) + {325|352}/256*n**6)", 1, "meridian-arc 0 n^6"),
        (
            "b = -a*(1 - es)*(3/4*es + 15/16*es**2 + {525|552}/512*es**3)/2\nd = -a*(1 - es)*(35/512*es**3)/6",
            2,
            "meridian-arc 1 e2^3",
        ),
    ] {
        assert_reads("py", source, rows, fault);
    }
}

#[test]
fn numbers_in_the_authors_own_type() {
    let source = "let c0 = lift(1.0) - es*lift(0.25) - es*es*lift(3.0/64.0) - es*es*es*lift({5|6}.0/256.0);
        let c4 = es*es*lift(15.0/256.0) + es*es*es*lift(45.0/1024.0);";
    assert_reads("rs", source, 2, "meridian-arc 0 e2^3");
}

#[test]
fn powers_with_names_of_their_own() {
    assert_reads("py", "p = 61 + {662|626}*t(2) + 1320*t(4) + 720*t(6)", 1, "powers-longitude 7 t^2");
    let source = "p = 5 - 18*tt + tt*tt + 14*h - 58*tt*h\nq = 61 + 662*tt + 1320*fourth + 720*sixth";
    assert_eq!(faults(source, "py"), [""; 0]);
}

#[test]
fn a_call_is_not_taken_for_a_power() {
    assert!(report("two = _float(2)\nlargest = pow(two, 1023)", "py").findings.is_empty());
}

#[test]
fn a_wrong_divisor_is_mended_in_the_style_of_its_neighbours() {
    let source = "y = A*A/2 + (5 - T + 9*C + 4*C*C)*A**4/2 + (61 - 58*T + T*T + 600*C - 330*ep2)*A**6/720";
    let wrong = report(source, "py").findings.into_iter().flat_map(|row| row.faults);
    assert_eq!(Vec::from_iter(wrong.map(|fault| fault.expected.to_string())), ["24"]);
}

#[test]
fn a_wrong_lone_term_keeps_its_sign() {
    let rows =
        report("c2 = 3*e2/8 + 3*e4/32 + 45*e6/1024\nc4 = 15*e4/256 + 45*e6/1024\nc6 = 35*e6/3027", "py");
    assert_eq!(rows.findings[2].faults[0].expected.to_string(), "35/3072");
}

#[test]
fn the_conformal_latitude_in_powers_of_the_sine() {
    let source = "b = (5*e4 - e6)/6\nc = ({104|140}*e6 - 45*e8)/120\nd = 1237*e8/1260";
    assert_reads("py", source, 3, "geographic-to-conformal 3 e2^3");
}

/// It has the sizes of the arc's mean term, with other signs.
fn assert_clean_vincenty() {
    assert_eq!(faults("A = 1 + uSq/16384 * (4096 + uSq * (-768 + uSq * (320 - 175 * uSq)))", "py"), [""; 0]);
}

#[test]
fn powers_of_longitude_in_each_authors_variables() {
    for (source, rows, fault) in [
        (
            "x = N*(A + (1-T+C)*A**3/6 + (5 - 18*T + T*T + {72|27}*C - 58*ep2)*A**5/120)",
            2,
            "powers-easting 5 eta^2",
        ),
        (
            "x = N*(A + (1-T+C)*A**3/6 + (5 - 18*T + T*T + 72*C - 58*ep2)*A**5/{120|102})",
            2,
            "powers-easting 5 the divisor",
        ),
        (
            "x = l*(1 + s/6*(1 - t + h + s/20*(5 + t*(t - 18) + h*({14|41} - 58*t))))",
            2,
            "powers-easting 5 eta^2",
        ),
        (
            "p = 8*psi**4*(11 - 24*t**2) - {28|82}*psi**3 + 168*psi**3*t**2 + psi**2*(1 - 32*t**2) - 2*psi*t**2 + t**4",
            1,
            "powers-northing 6 psi^3",
        ),
        ("p = 1385 + 3633*tan(f)**2 + 4095*tan(f)**4 + {1575|1574}*tan(f)**6", 1, "powers-latitude 8 t^6"),
        ("p = 1 - 20*c**2 + (24 - 58*ep2)*c**4 + {72|27}*ep2*c**6", 1, "powers-easting 5 cos^6 ep^2"),
        ("p = 61 + 90*t2 + 45*t4 + {107|170}*n2 - 162*t2*n2 - 45*t4*n2", 1, "powers-latitude 6 eta^2"),
    ] {
        assert_reads("py", source, rows, fault);
    }
    let times = "a = 5 * 3*T + 10*C - 4*C*C - 9*ep2\nb = 61 + 90*T + 298*C + 45*T*T - 252*ep2 - 3*C*C";
    assert_eq!(faults(times, "py"), ["powers-latitude 4 t^2", "powers-latitude 4 the constant"]);
}

#[test]
fn arrays() {
    for (language, source) in [
        (
            "jl",
            "[1/2 -2/3 5/16 41/180;\n 0 13/48 -3/5 557/1440;\n 0 0 61/240 -{103|130}/140;\n 0 0 0 49561/161280]",
        ),
        (
            "py",
            "[[41/180, 5/16, -2/3, 1/2], [557/1440, -3/5, 13/48], [-{103|130}/140, 61/240], [49561/161280]]",
        ),
        ("rs", "[164, 225, -480, 360, 720, 557, -864, 390, 1440, -{1236|1263}, 427, 1680, 49561, 161280]"),
    ] {
        assert_reads(language, source, 4, "alpha 3 n^4");
    }
    let lone = "d4 = polyval([-{399572|339572}/14175, -332/35, 4279/630], n)";
    assert_reads("m", lone, 1, "conformal-to-geographic 4 n^6");
}

#[test]
fn whole_coefficients_of_a_known_ellipsoid() {
    let source = "a = [8.377318206244698e-4, 7.608{5|6}27773572307e-7, 1.197645503329453e-9]";
    assert_reads("py", source, 3, "alpha 2 the whole coefficient");
}

#[test]
fn neighbours_settle_the_sign_of_a_short_row() {
    let short = "b2 = n**2/48 - n**3/15 + 437*n**4/1440\n";
    let table = format!("b1 = n/2 - 2*n**2/3 + 37*n**3/96 - n**4/360\n{short}b3 = 17*n**3/480 - 37*n**4/840");
    assert_eq!(faults(&table, "py"), ["beta 2 n^3", "beta 2 n^4"]);
    let negated =
        format!("b1 = -n/2 + 2*n**2/3 - 37*n**3/96 + n**4/360\n{short}b3 = -17*n**3/480 + 37*n**4/840");
    assert_eq!(faults(&negated, "py"), ["beta 2 n^2"]);
}

#[test]
fn lines_that_are_not_understood_are_named() {
    let source = "a1 = n/2 - 2*n**2/3 + 5*n**3/16\na2 = add(mul(13/48, sq(n)),\n mul(557/1440, quad(n)))";
    assert_eq!(report(source, "py").unread_lines, [3]);
}

#[test]
fn a_long_sum_is_read_and_a_high_power_refused() {
    assert_eq!(report(&format!("x = {}1", "1/3*n+".repeat(100_000)), "py").findings.len(), 0);
    let refusal = Auditor::default().check("(1+n/3)**2000", "py".parse().unwrap()).unwrap_err();
    assert!(refusal.to_string().contains("limit"), "{refusal}");
}

fn is_clean(source: &str) -> bool {
    let report = report(source, "py");
    !report.findings.is_empty()
        && report.unchecked() == 0
        && report.findings.iter().all(|row| row.faults.is_empty())
}

/// Each number, sign and power between `«` and `»` belongs to the series.
const RECOGNISED: [&str; 15] = [
    "a1 = «n/2 - 2*n**2/3 + 5*n**3/16»\na2 = «13*n**2/48 - 3*n**3/5»\na3 = «+61*n**3/240»",
    "b1 = «n*(1/2 + n*(-2/3 + n*(37/96 - n/360)))»\nb2 = «n**2*(1/48 + n*(1/15 - n*437/1440))»\nb3 = «n**3*(17/480 - n*37/840)»\nb4 = «+4397/161280*n**4»",
    "M = a*((1 «- e2/4 - 3*e2**2/64 - 5*e2**3/256)*p - (3*e2/8 + 3*e2**2/32 + 45*e2**3/1024)»*sin(2*p)\n «+ (15*e2**2/256 + 45*e2**3/1024)»*sin(4*p) «- 35*e2**3/3072»*sin(6*p))",
    "B = «3/8*(e2 + e2**2/4 + 15*e2**3/128)»\nC = «15/256*(e2**2 + 3*e2**3/4)»\nD = «35*e2**3/3072»\nm = p «-» B*sin(2*p) «+» C*sin(4*p) «-» D*sin(6*p)",
    "p5 = «5 - 18*T + T**2 + 14*C - 58*T*C»\np7 = «61 - 479*T + 179*T**2 - T**3»\nx = N*L «+ N/6*(1 - T + C)*L**3 + N/120*»p5«*L**5 + N/5040*»p7«*L**7»",
    "m0 = a*(1 - e2)\nm2 = «3/2»*e2*m0\nm4 = «5/4»*e2*m2\nm6 = «7/6»*e2*m4\na0 = m0 «+ »m2«/2 + 3/8»*m4 «+ 5/16»*m6\n\
     a2 = m2«/2 + »m4«/2 + 15/32»*m6\na4 = m4«/8 + 3/16»*m6\na6 = m6«/32»\nX = a0*B - a2/«2»*sin(2*B) + a4/«4»*sin(4*B) - a6/«6»*sin(6*B)",
    "c0 = «n/2 - 2*n**2/3 + 7*n**3/120 + 607*n**4/630»\nc1 = «13*n**2/24 - 6*n**3/5 - 2041*n**4/4480»\nc2 = «61*n**3/60 - 103*n**4/35»\nc3 = «49561*n**4/20160»",
    "p = (nu/«24»*sin(x)*cos(x)**3)*(«5 - T + 9*C + 4*C**2»)\nq = (nu/«720»*sin(x)*cos(x)**5)*(«61 - 58*T + T**2»)",
    "f5 = 1/(«120»*N5*c)\n\n\n\n\n\n\n\nf6 = t/(«720»*N6)\n\n\n\n\n\n\n\n\
     p5 = «5 + 28*T + 24*T**2 + 6*C + 8*T*C»\np6 = «61 + 90*T + 45*T**2»",
    "x = N*(A + «(1 - T + C)*A*A*A/6 + (5 - 18*T + T*T + 72*C - 58*ep)*A*A*A*A*A/120»)\n\
     y = M + N*t*(A*A/«2 + (5 - T + 9*C + 4*C*C)*A*A*A*A/24 + (61 - 58*T + T*T + 600*C - 330*ep)*A*A*A*A*A*A/720»)",
    "p = mu + («3*n/2 - 27*n**3/32)*sin(2*mu) + (21*n**2/16 - 55*n**4/32)*sin(4*mu) + 151*n**3/96»*sin(6*mu)",
    "a = 1 «+ n + 5/4*n**2 + 5/4*n**3»\nb = «3*n + 3*n*n + 21/8*n**3»\nc = «15/8*n**2 + 15/8*n**3»\nd = «35/24*n**3»\nm = a*p «-» b*s1 «+» c*s2 «-» d*s3",
    "y = k*(1 + s/12*(«5 - T + C*(9 + 4*C) + s/30*(61 + T*(T - 58) + C*(270 - 330*T))»))",
    "a1 = n/2 - 2*n**2/3 + 5*n**3/16\n\n\n\nr = [1, «1/4, 1/64, 1/256»]",
    // A leading 1 may become 0, which is the right row of a lower order.
    "a6 = [1, «4, 64, 256, 256»]\n\n\n\na8 = [«25, 64, 256, 4096, 16384, 16384»]\n\n\n\na4 = [1, «16, 64, 64»]",
];

#[test]
fn no_changed_digit_sign_or_power_leaves_a_report_clean() {
    let mut missed = Vec::new();
    for marked in RECOGNISED {
        let plain = |text: &str| text.replace(['«', '»'], "").replace("e2", "ee");
        let marked = marked.replace("e2", "ee");
        assert!(is_clean(&plain(&marked)), "{marked}: {:?}", report(&plain(&marked), "py"));
        for (at, own) in
            marked.char_indices().filter(|&(at, _)| marked[..at].rfind('«') > marked[..at].rfind('»'))
        {
            let others = match own {
                '0'..='9' => "0123456789",
                '+' | '-' => "+-",
                _ => "",
            };
            let changed = others
                .chars()
                .filter(|other| *other != own)
                .map(|other| plain(&format!("{}{other}{}", &marked[..at], &marked[at + 1..])));
            let changed_line =
                |source: String| source.lines().nth(marked[..at].matches('\n').count()).map(str::to_owned);
            missed.extend(changed.filter(|source| is_clean(source)).filter_map(changed_line));
        }
    }
    assert!(missed.is_empty(), "{}", missed.join("\n"));
}

#[test]
fn a_row_that_is_rescaled_or_of_another_series_is_reported() {
    let alpha = "a1 = n/2 - 2*n**2/3 + 5*n**3/16\na2 = 13*n**2/48 - 3*n**3/5\na3 = 61*n**3/240\n";
    for changed in [
        format!("{alpha}a2 = a2/3"),
        format!("{alpha}a3 *= 5"),
        format!("{alpha}y = 3*a1*s"),
        alpha.replace("61*n**3/240", "17*n**3/480"),
    ] {
        assert!(!is_clean(&changed), "{changed}");
    }
}

#[test]
fn a_lost_factor_or_a_broken_number_is_reported() {
    let source = "x = N*(A + (1 - T + C)*A*A*A/6 + (5 - 18*T + T*T + 14*C - 58*T*C)*A*A*A*A*A/120)\n\
        y = M + N*t*(A*A/2 + (5 - T + 9*C + 4*C*C)*A**4/24 + (61 - 58*T + T*T)*pow(A, 6)/720)\n\
        u = nu/2*s\nv = nu/24*(5 - T + 9*C)\nw = ((1 - T + C)*A*A*A)/6";
    assert!(is_clean(source), "{:?}", report(source, "py"));
    for (right, wrong) in [
        ("A*A*A/6", "A*A/6"),
        ("(A*A/2", "(A/2"),
        ("4*C*C", "4*C"),
        ("14*C", "14.4*C"),
        ("pow(A, 6)", "pow(A, 0)"),
        ("A**4", "A**4.4"),
        ("nu/2*", "nu/3*"),
        ("A)/6", "A)/5"),
    ] {
        assert!(!is_clean(&source.replace(right, wrong)), "{wrong}");
    }
}

#[test]
fn other_series_are_said_to_be_unchecked() {
    let source = "a1 = n/2 - 2*n**2/3 + 5*n**3/16\nc31 = x/4 - 5*x**2/128 + 3*x**3/128 - 7*x**4/512";
    assert_eq!((is_clean(source), report(source, "py").other_lines), (false, vec![2]));
}

const ALPHA: &str = "a1 = n/2 - 2*n**2/3 + 5*n**3/16\na2 = 13*n**2/48 - 3*n**3/5\na3 = 61*n**3/240\n";

#[test]
fn a_series_that_is_not_checked_leaves_no_report_clean_wherever_it_stands() {
    let far = "x = y\n".repeat(500);
    for other in [
        "v1 = q*(1.5 - 92*q*q/12)\nv2 = q*q*(2.625 - 1537*q*q/128)",
        "c = [0.31, -0.42, 0.53, 0.064, -0.75, 0.86, 0.097, 0.18]",
        "c = [7/19, -5/23, 11/29]",
        "p = b + 16038.51*sin(2*b) + 16.833*sin(4*b)",
        "c2 = 3*first/17 + 5*second/33 + 54*third/1025",
        "y = (7 - 81*u + u*u + 41*w)*z**5/120",
    ] {
        assert!(is_clean(&format!("{ALPHA}{far}")) && !is_clean(&format!("{ALPHA}{far}{other}")), "{other}");
    }
}

#[test]
fn terms_that_integer_division_makes_zero_match_no_row() {
    let source = "b[1]=1/2*n-2/3*n*n+37/96*n*n*n; b[2]=1/48*n*n+1/15*n*n*n; b[3]=17/480*n*n*n;";
    let found = report(source, "c").findings;
    assert_eq!(Vec::from_iter(found.iter().map(|row| row.series.to_string())), ["beta"; 3]);
    assert!(found.iter().all(|row| row.faults.len() == row.terms));
}

#[test]
fn rows_with_other_signs_need_a_sum_that_restores_them() {
    let rows = "p = es/2 + 5*es**2/24 + 3*es**3/32\nq = 5*es**2/48 + 7*es**3/80\nr = 13*es**3/480\n";
    let applied = |signs: [char; 3]| {
        format!("{rows}y = x {} p*sin(2*x) {} q*sin(4*x) {} r*sin(6*x)", signs[0], signs[1], signs[2])
    };
    for bits in 0..8 {
        let signs = [0, 1, 2].map(|bit| if bits >> bit & 1 == 1 { '-' } else { '+' });
        assert_eq!(is_clean(&applied(signs)), signs == ['-', '+', '-'], "{signs:?}");
    }
    assert!(!is_clean(rows));
    assert!(is_clean(&format!("{ALPHA}y = x + a1*sin(2*x) + a2*sin(4*x) + a3*sin(6*x)")));
    assert!(!is_clean(&format!("{ALPHA}y = x - a1*sin(2*x) - a2*sin(4*x) - a3*sin(6*x)")));
    assert!(!is_clean(
        "c = [[-1/2, 2/3, -5/16, -41/180], [-13/48, 3/5, -557/1440], [-61/240, 103/140], [-49561/161280]]"
    ));
}

#[test]
fn right_code_that_is_not_understood_is_not_called_wrong() {
    let rows = ["-3*es/8 - 3*es**2/32 - 25*es**3/768", "15*es**2/128 + 45*es**3/512", "-35*es**3/768"];
    let named = format!(
        "g0 = 1 - es/4 - 3*es**2/64 - 5*es**3/256\ng1 = {}\ng2 = {}\ng3 = {}\n",
        rows[0], rows[1], rows[2]
    );
    for source in [
        format!("{named}m = g0*p + s*(g1 + c*(g2 + c*g3))"),
        format!("{named}m = g0*p + g1*s + g2*s*c + g3*s*c*c"),
        format!("{named}t = [g0, g1, g2, g3]"),
        format!("m = (1 - es/4 - 3*es**2/64 - 5*es**3/256)*p + s*(({}) + c*(({}) + c*({})))", rows[0], rows[1], rows[2]),
        "y = (3*k/8 + 3*k**2/16 + 213*k**3/2048 + 255*k**4/4096 - 3*uu*k**3/64)*sin(2*u)
            + (21*k**2/256 + 21*k**3/256 + 533*k**4/8192 - 21*uu*k**4/512)*sin(4*u) + (151*k**3/6144 + 151*k**4/4096)*sin(6*u)"
            .to_owned(),
    ] {
        assert_eq!(faults(&source, "py"), [""; 0], "{source}");
    }
}

/// What a report says, without its line numbers.
fn verdicts(source: &str) -> (Vec<String>, bool, bool) {
    let report = report(source, "js");
    let row = |row: &tm_audit::Finding| {
        let faults =
            Vec::from_iter(row.faults.iter().map(|fault| (row.term(fault), fault.found.to_string())));
        format!("{} {} {} {faults:?}", row.series, row.harmonic, row.terms)
    };
    (report.findings.iter().map(row).collect(), !report.unread_lines.is_empty(), report.unchecked() > 0)
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn the_same_tokens_give_the_same_report_in_any_layout(
        sources in prop::collection::vec(prop::sample::select(&RECOGNISED[..]), 1..3),
        typo in prop::option::of((any::<prop::sample::Index>(), 1..10_u32)),
        gaps in prop::collection::vec(prop::sample::select(&[" ", " ", "\n", "\n\n\n\n\n\n\n\n", " /* 1/2 */ "][..]), 1..40),
    ) {
        let mut letters = Vec::from_iter(sources.join("\n").replace(['«', '»'], "").replace("\n ", " ").replace('\n', ";").chars());
        if let Some((pick, digit)) = typo {
            let digits = Vec::from_iter((0..letters.len()).filter(|&at| letters[at].is_ascii_digit()));
            letters[*pick.get(&digits)] = char::from_digit(digit, 10).unwrap();
        }
        let mut spread = String::new();
        for (pair, gap) in letters.windows(2).zip(gaps.iter().cycle()) {
            let is_one_token = pair.iter().all(|letter| letter.is_alphanumeric()) || pair == ['*', '*'];
            spread.push(pair[0]);
            spread += if is_one_token { "" } else { gap };
        }
        spread.extend(letters.last());
        prop_assert_eq!(verdicts(&spread), verdicts(&String::from_iter(letters)), "{}", spread);
    }
}
