use super::*;

/// The statements of `files`, with every operation in parentheses.
fn read_files(files: &[&str], syntax: Syntax) -> Result<String, String> {
    let (mut sources, mut names) = (Sources::default(), Names::default());
    let add = |&text: &&str| Input { file: sources.add("e", text.into()).unwrap(), syntax, is_standard_input: false };
    let inputs: Vec<_> = files.iter().map(add).collect();
    let tree = parse(&sources, &inputs, &mut names, &Limits::default()).map_err(|error| error.to_string())?;
    let show = |statement: &Statement| {
        let mut stack: Vec<String> = Vec::new();
        for &node in tree.right_side(statement) {
            let operands = stack.split_off(stack.len() - node.stack_effect().0);
            stack.push(match node {
                Node::Integer(integer) => integer.to_string(),
                Node::Number(id) => tree.number(id).to_string(),
                Node::Name(name) => names.text(name).into(),
                Node::Call { name, .. } => format!("{}({})", names.text(name), operands.join(",")),
                Node::Sum(_) => format!("({})", operands.join("+")),
                Node::Product(_) => format!("({})", operands.join("*")),
                Node::Negate => format!("(-{})", operands[0]),
                Node::Raise(exponent) => format!("({}^{exponent})", operands[0]),
                Node::Power => format!("({})", operands.join("^")),
                _ => operands.join("."),
            });
        }
        format!("{}={};", names.text(statement.target), stack.concat())
    };
    Ok(tree.statements.iter().map(show).collect())
}

fn assert_reads(syntax: Syntax, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(read_files(&[text], syntax).as_deref(), Ok(*expected), "{text}");
    }
}

fn assert_refuses(syntax: Syntax, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let error = read_files(&[text], syntax).expect_err(text);
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn reads_form() {
    let cases = [
        ("", ""),
        ("y = -a^2*b/c*d - 3*e^-2;", "y=(((-(a^2))*b*(c^-1)*d)+(-(3*(e^-2))));"),
        ("y = a^-b*c + a/-b*c - -d;", "y=(((a^(-b))*c)+(a*((-b)^-1)*c)+(-(-d)));"),
        ("y = a^2/3 + 2/3^2;", "y=(((a^2)*(3^-1))+(2*((3^2)^-1)));"),
        ("y := a*b**2 # c\n* c ^ 40000;", "y=(a*(b^2)*(c^40000));"),
        ("y = x*p.q^2*f(a*b, g())*h (c);", "y=(x*(p.q^2)*f((a*b),g())*h(c));"),
        ("[a b] = [a, b]*[f[;#]].q;", "[a,b]=([a,b]*[f[;#]].q);"),
        ("y = a*1.5*.5*2.*1e-3*2.5E+2*1.25d0*007;", "y=(a*3/2*1/2*2*1/1000*250*5/4*7);"),
        ("y = a*12\\\n  34*1234567890123*a^12345;", "y=(a*1234*1234567890123*(a^12345));"),
        ("y\u{a0}=\u{a0}a*aα − α_1;", "y=((a*aα)+(-α_1));"),
        ("y = a2345678901234567*b2345678901234567;", "y=(a2345678901234567*b2345678901234567);"),
    ];
    assert_reads(Syntax::Form, &cases);
}

#[test]
fn reads_mathematica() {
    let cases = [
        ("y = 2a (* (* *) *) b(c + d)/e f;", "y=(2*a*b*(c+d)*(e^-1)*f);"),
        (
            "y = \\[Alpha]1 G`m k$2 n!^2 - f[a, b]!!;",
            "y=((\\[Alpha]1*G`m*k$2*(Factorial(n)^2))+(-Factorial2(f(a,b))));",
        ),
        ("y = a*2*^3*1.5`20.5*^-1*2e-3;", "y=((a*2000*3/20*2*e)+(-3));"),
    ];
    assert_reads(Syntax::Mathematica, &cases);
}

#[test]
fn faults_come_with_advice() {
    let form = [
        ("y = a^b^c;", "a^(b^c)"),
        ("y = --a;", "write one sign"),
        ("y = f(a)(b);", "write `*`"),
        ("y = 2x;", "e:1:6"),
        ("y = a\nz = b;", "expected `;`\n --> e:1:6"),
        ("y = (a + f(b);", "never closed\n --> e:1:5"),
        ("y = a + ;", "incomplete"),
        ("y = a;;", "empty statement"),
        ("y(1) = a;", "one name"),
        ("x = 1;\ny(1) = a;", "one name"),
        ("y = Sin[x];", "Mathematica"),
        ("* comment\ny = a;", "comment starts with `#`"),
        ("Symbols a, b;", "FORM program"),
        ("y = a – b;", "typographic dash"),
        ("y = [a\n];", "does not end"),
        ("y = 1e999999999999;", "more than 100000 digits"),
        ("y = x.sqrt();", "`sqrt(x)`"),
    ];
    assert_refuses(Syntax::Form, &form);
    assert_refuses(Syntax::Form, &[("y = a", "expected `;`"), ("a + b;", "no left side"), ("y: a;", "`:`")]);
    let mathematica = [
        ("y = a*-b;", "a*(-b)"),
        ("y = a^b^c;", "a^(b^c)"),
        ("y = $a;", "start with `$`"),
        ("y = {a, b};", "lists"),
        ("y = a (* b;", "never ends"),
        ("y = f[a)", "no bracket of this kind"),
        ("y = a\nz = b;", "expected `;`"),
    ];
    assert_refuses(Syntax::Mathematica, &mathematica);
}

#[test]
fn files_are_taken_in_the_direction_that_assigns_first() {
    let order = |files: &[&str]| read_files(files, Syntax::Form).unwrap();
    assert_eq!(order(&["a = x;", "b = x;"]), "b=x;a=x;");
    assert_eq!(order(&["a = x;", "b = a;"]), "a=x;b=a;");
    assert_eq!(order(&["a = b;", "b = a;"]), "b=a;a=b;");
}
