//! The sorts of step that a finding may be of. Their names are part of the JSON.

macro_rules! kinds {
    ($($(#[$mark:meta])* $kind:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub enum StepKind {
            $($(#[$mark])* $kind,)*
        }

        impl StepKind {
            pub fn name(self) -> &'static str {
                match self {
                    $(StepKind::$kind => $name,)*
                }
            }
        }
    };
}

kinds! {
    Accuracy = "accuracy",
    Answer = "answer",
    Arithmetic = "arithmetic",
    Assignment = "assignment",
    ConvergentFactors = "convergent-factors",
    Derivation = "derivation",
    Derivative = "derivative",
    Division = "division",
    Equation = "equation",
    Evaluation = "evaluation",
    Factor = "factor",
    /// An equation that is proposed, and not derived.
    #[default]
    Given = "given",
    /// A root that is found by approximation, so that its last figures may fairly be off.
    HigherRoot = "higher-root",
    Horner = "horner",
    Identity = "identity",
    Iteration = "iteration",
    Normalisation = "normalisation",
    Notation = "notation",
    QuadraticFactor = "quadratic-factor",
    Resolvent = "resolvent",
    Restatement = "restatement",
    Root = "root",
    RootCount = "root-count",
    Series = "series",
    Sign = "sign",
    SquaredDifferences = "squared-differences",
    Statement = "statement",
    Sturm = "sturm",
    Substitution = "substitution",
    Table = "table",
    Unread = "unread",
    Value = "value",
    Variations = "variations",
}
