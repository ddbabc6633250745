//! Butcher tableaux, and the expression file for one step.

pub struct Tableau {
    pub name: &'static str,
    pub order: u32,
    /// For each stage after the first, the weights of those before it.
    stages: &'static [&'static str],
    /// The weights of the result, and of the embedded one, whose order is one less.
    next: &'static str,
    embedded: &'static str,
}

pub const TABLEAUX: [Tableau; 5] = [
    Tableau { name: "heun", order: 2, stages: &["1"], next: "1/2 1/2", embedded: "1" },
    Tableau {
        name: "bogacki_shampine",
        order: 3,
        stages: &["1/2", "0 3/4", "2/9 1/3 4/9"],
        next: "2/9 1/3 4/9",
        embedded: "7/24 1/4 1/3 1/8",
    },
    Tableau {
        name: "fehlberg",
        order: 5,
        stages: &[
            "1/4",
            "3/32 9/32",
            "1932/2197 -7200/2197 7296/2197",
            "439/216 -8 3680/513 -845/4104",
            "-8/27 2 -3544/2565 1859/4104 -11/40",
        ],
        next: "16/135 0 6656/12825 28561/56430 -9/50 2/55",
        embedded: "25/216 0 1408/2565 2197/4104 -1/5",
    },
    Tableau {
        name: "cash_karp",
        order: 5,
        stages: &[
            "1/5",
            "3/40 9/40",
            "3/10 -9/10 6/5",
            "-11/54 5/2 -70/27 35/27",
            "1631/55296 175/512 575/13824 44275/110592 253/4096",
        ],
        next: "37/378 0 250/621 125/594 0 512/1771",
        embedded: "2825/27648 0 18575/48384 13525/55296 277/14336 1/4",
    },
    Tableau {
        name: "dormand_prince",
        order: 5,
        stages: &[
            "1/5",
            "3/40 9/40",
            "44/45 -56/15 32/9",
            "19372/6561 -25360/2187 64448/6561 -212/729",
            "9017/3168 -355/33 46732/5247 49/176 -5103/18656",
            "35/384 0 500/1113 125/192 -2187/6784 11/84",
        ],
        next: "35/384 0 500/1113 125/192 -2187/6784 11/84",
        embedded: "5179/57600 0 7571/16695 393/640 -92097/339200 187/2100 1/40",
    },
];

impl Tableau {
    /// Each slope is written out in full wherever it is used; haggies finds the equal calls.
    pub fn expressions(&self) -> String {
        let mut slopes = vec!["f(t, y)".to_owned()];
        for weights in self.stages {
            slopes.push(format!("f(t + h*({}), {})", weights.replace(' ', " + "), advance(weights, &slopes)));
        }
        format!("next = {};\nembedded = {};\n", advance(self.next, &slopes), advance(self.embedded, &slopes))
    }
}

fn advance(weights: &str, slopes: &[String]) -> String {
    let terms: Vec<_> = weights.split(' ').zip(slopes).map(|(weight, slope)| format!("{weight}*{slope}")).collect();
    format!("y + h*({})", terms.join(" + "))
}
