//! Asks Walnut whether a formula occurs in a word of uniform morphisms. For the tests and the benchmark.

use std::fs::{self, File};
use std::process::Command;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

const FOLDERS: [&str; 8] = [
    "Automata Library",
    "Command Files",
    "Custom Bases",
    "Macro Library",
    "Morphism Library",
    "Result",
    "Transducer Library",
    "Word Automata Library",
];

static JAR: LazyLock<String> = LazyLock::new(|| {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/walnut/install");
    let output = Command::new(script).output().expect("the script should start");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).trim().to_owned()
});

pub struct Answer {
    pub found: bool,
    /// What Walnut measured for this formula alone: not its start, the word, or the equality of factors.
    pub time: Duration,
}

/// `word` is written as in `0->01, 1->10; 0->00, 1->01`, and the formulas in capitals. `None` if out of time.
pub fn ask(word: &str, formulas: &[&str], limit: Duration) -> Option<Vec<Answer>> {
    let folder = tempfile::tempdir().unwrap();
    for name in FOLDERS {
        fs::create_dir(folder.path().join(name)).unwrap();
    }
    let input = folder.path().join("input");
    let output = folder.path().join("output");
    fs::write(&input, commands(word, formulas)).unwrap();
    let mut java = Command::new("java");
    java.args(["-XX:+UseSerialGC", "-Xmx2g", "-jar", &JAR]).current_dir(&folder);
    java.stdin(File::open(input).unwrap()).stdout(File::create(&output).unwrap());
    let mut child = java.spawn().expect("java should start");
    let started = Instant::now();
    while child.try_wait().unwrap().is_none() {
        if started.elapsed() > limit {
            child.kill().unwrap();
            child.wait().unwrap();
            return None;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    let output = fs::read_to_string(output).unwrap();
    let verdicts = output.lines().filter_map(|line| line.trim().to_lowercase().parse::<bool>().ok());
    let time = |index: usize| {
        let log = fs::read_to_string(folder.path().join(format!("Result/r{index}_log.txt"))).unwrap();
        let total = log.split("Total computation time: ").nth(1).expect(&log);
        Duration::from_millis(total.split("ms").next().unwrap().parse().unwrap())
    };
    let answers: Vec<Answer> =
        verdicts.enumerate().map(|(index, found)| Answer { found, time: time(index) }).collect();
    assert_eq!(answers.len(), formulas.len(), "{output}");
    Some(answers)
}

fn commands(word: &str, formulas: &[&str]) -> String {
    let morphisms: Vec<String> = word.split("; ").map(|rules| rules.replace(',', "")).collect();
    let base = morphisms[0].split(' ').next().unwrap().len() - "0->".len();
    let mut lines = vec![format!("morphism f \"{}\";", morphisms[0])];
    match morphisms.get(1) {
        Some(outer) => lines.push(format!("promote F f;\nmorphism g \"{outer}\";\nimage W g F;")),
        None => lines.push("promote W f;".to_owned()),
    }
    lines.push(format!("def eq \"?msd_{base} Au,v (u>=i & u<i+n & u+j=v+i) => W[u]=W[v]\";"));
    for (index, formula) in formulas.iter().enumerate() {
        lines.push(format!("eval r{index} \"?msd_{base} {}\";", sentence(formula)));
    }
    lines.push("exit;\n".to_owned());
    lines.join("\n")
}

/// Has a length for each variable, and a position for each fragment.
fn sentence(formula: &str) -> String {
    let mut quantified = Vec::new();
    let mut conditions = Vec::new();
    let mut first_places: Vec<(char, String)> = Vec::new();
    for (index, fragment) in formula.to_lowercase().split('.').enumerate() {
        let mut place = format!("p{index}");
        quantified.push(place.clone());
        conditions.push(format!("{place}>=0"));
        for variable in fragment.chars() {
            match first_places.iter().find(|(other, _)| *other == variable) {
                Some((_, first)) => conditions.push(format!("$eq({first},{place},{variable})")),
                None => {
                    quantified.push(variable.to_string());
                    conditions.push(format!("{variable}>0"));
                    first_places.push((variable, place.clone()));
                }
            }
            place = format!("{place}+{variable}");
        }
    }
    format!("E{} {}", quantified.join(","), conditions.join(" & "))
}
