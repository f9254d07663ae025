-- | Tracing prints nothing: on an unknown, every branch runs, so a trace would only mislead.
module Debug.Trace (trace, traceId, traceShow, traceShowId, traceM, traceShowM) where

import Prelude

trace :: String -> a -> a
trace _ x = x

traceId :: String -> String
traceId text = text

traceShow :: Show a => a -> b -> b
traceShow _ x = x

traceShowId :: Show a => a -> a
traceShowId x = x

traceM :: Applicative f => String -> f ()
traceM _ = pure ()

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM _ = pure ()
