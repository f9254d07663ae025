//! Names that GHC has and Pleach lacks, so that they are refused by name and not as unknown.
//!
//! They are consulted only after a lookup has failed: a program may define any of them itself.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Io,
    FloatingPoint,
    FixedWidth,
    Reading,
}

const IO: &str = "putStr putStrLn putChar print getLine getChar getContents interact readLn readIO \
    readFile writeFile appendFile ioError userError printf hPrintf hPutStr hPutStrLn hPrint hFlush \
    hSetBuffering stdin stdout stderr getArgs getProgName exitFailure exitSuccess exitWith die \
    newIORef readIORef writeIORef modifyIORef unsafePerformIO throwIO evaluate getCPUTime \
    quickCheck quickCheckWith verboseCheck FilePath IOError IORef Handle Gen";

const FLOATING_POINT: &str = "/ ** ^^ % recip fromRational toRational realToFrac pi exp log sqrt \
    logBase sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh truncate round \
    ceiling floor properFraction isNaN isInfinite \
    Double Float Rational Ratio Fractional Floating RealFrac RealFloat";

const FIXED_WIDTH: &str = "Word Word8 Word16 Word32 Word64 Int8 Int16 Int32 Int64";

const READING: &str = "read reads readsPrec readParen readList readMaybe lex Read ReadS";

/// Classes that a `deriving` clause may name to no effect.
const IGNORED_CLASSES: &str = "Generic Generic1 Data Typeable Read Ix NFData Arbitrary";

/// Modules, with those below them, that serve a `main`, an ignored class or a refused feature.
const IGNORED_MODULES: &str = "System Text.Printf Text.Read Control.Exception Control.Concurrent \
    Control.DeepSeq Control.Monad.IO Data.IORef Data.Time Data.Data Data.Typeable Data.Ix \
    Data.Kind GHC.Generics GHC.IO Test Language.Haskell.TH Satchmo CO4 \
    Data.Word Data.Int Data.Ratio";

fn is_among(words: &str, name: &str) -> bool {
    words.split_whitespace().any(|word| word == name)
}

pub fn is_ignored_class(name: &str) -> bool {
    is_among(IGNORED_CLASSES, name)
}

pub fn is_ignored_module(name: &str) -> bool {
    IGNORED_MODULES.split_whitespace().any(|prefix| {
        let rest = name.strip_prefix(prefix);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    })
}

impl Feature {
    /// The missing feature that a function, type or class of GHC's libraries belongs to.
    pub fn of(name: &str) -> Option<Feature> {
        let tables = [
            (IO, Feature::Io),
            (FLOATING_POINT, Feature::FloatingPoint),
            (FIXED_WIDTH, Feature::FixedWidth),
            (READING, Feature::Reading),
        ];
        let table = tables.into_iter().find(|(words, _)| is_among(words, name));
        table.map(|(_, feature)| feature)
    }

    /// The error for using `name`, which needs this feature.
    pub fn refusal(self, name: &str, span: Span) -> Diagnostic {
        let (feature, help) = match self {
            Feature::Io => (
                "IO",
                "a constraint is a pure function; `main` and other IO actions in the file are ignored",
            ),
            Feature::FloatingPoint if name == "/" => {
                ("floating point", "use `div` to divide whole numbers")
            }
            Feature::FloatingPoint => (
                "floating point",
                "use `Int` or `Integer`, scaled up if you need fractions",
            ),
            Feature::FixedWidth => (
                "wrapping arithmetic",
                "use `Int` or `Integer`, with `mod` where a result must wrap",
            ),
            Feature::Reading => (
                "`Read`",
                "pass the value itself as the parameter, not its text",
            ),
        };
        Diagnostic::error(format!("{feature} is not supported"))
            .at(span, format!("`{name}` needs {feature}"))
            .help(help)
    }
}
