//! What each program calls its functions.

use super::Function;

/// The functions whose names no parameter may have. They need no brackets: `cos x`.
pub fn elementary(name: &str) -> Option<Function> {
    Some(match name {
        "sqrt" | "Sqrt" => Function::Sqrt,
        "exp" | "Exp" => Function::Exp,
        "cos" | "Cos" => Function::Cos,
        "sin" | "Sin" => Function::Sin,
        "tan" | "Tan" => Function::Tan,
        "cot" | "Cot" => Function::Cot,
        "sec" | "Sec" => Function::Sec,
        "csc" | "Csc" => Function::Csc,
        _ => return None,
    })
}

pub fn function(name: &str) -> Option<Function> {
    Some(match name {
        "cbrt" | "CubeRoot" => Function::Cbrt,
        "root" | "nthroot" | "surd" | "Surd" => Function::Root,
        "pow" | "Pow" | "Power" => Function::Power,
        "Rational" | "Fraction" => Function::Rational,
        "complex" | "Complex" => Function::Complex,
        "conj" | "conjugate" | "Conjugate" => Function::Conjugate,
        "re" | "Re" | "real" => Function::Re,
        "im" | "Im" | "imag" => Function::Im,
        "transpose" | "Transpose" => Function::Transpose,
        "dagger" | "Dagger" | "adjoint" | "ctranspose" => Function::Dagger,
        "ConjugateTranspose" | "HermitianTranspose" => Function::Dagger,
        "kron" | "KroneckerProduct" | "kronecker_product" | "TensorProduct" => Function::Kron,
        "diag" | "DiagonalMatrix" | "diagonalMatrix" => Function::Diag,
        "blkdiag" => Function::BlockDiag,
        "eye" | "identity" | "IdentityMatrix" => Function::Eye,
        "zeros" => Function::Zeros,
        "PauliMatrix" | "msigma" => Function::Pauli,
        "Matrix" | "matrix" | "array" | "ImmutableMatrix" => Function::Matrix,
        "ImmutableDenseMatrix" | "MutableDenseMatrix" => Function::Matrix,
        "sym" | "str2sym" | "sympify" | "Symbol" | "Integer" | "Float" => Function::Same,
        "MatrixForm" | "ArrayFlatten" | "simplify" | "Simplify" | "expand" | "Expand" => {
            Function::Same
        }
        _ => return None,
    })
}

/// Names that would otherwise pass for parameters, as in `log x`.
pub fn is_unsupported(name: &str) -> bool {
    matches!(name, "log" | "Log" | "ln" | "abs" | "Abs" | "sign" | "det" | "inv" | "inverse")
        || matches!(name, "cosh" | "sinh" | "tanh" | "Cosh" | "Sinh" | "Tanh")
        || matches!(name, "acos" | "asin" | "atan" | "arccos" | "arcsin" | "arctan")
        || matches!(name, "oo" | "inf" | "Inf" | "Infinity" | "infinity" | "nan" | "NaN" | "zoo")
}

pub fn is_reserved(name: &str) -> bool {
    elementary(name).is_some() || is_unsupported(name) || matches!(name, "pi" | "Pi")
}
