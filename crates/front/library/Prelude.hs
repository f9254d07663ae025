-- | GHC's Prelude without input and output, floating point and 'Read'.
module Prelude
  ( Bool (False, True), (&&), (||), not, otherwise
  , Maybe (Nothing, Just), maybe
  , Either (Left, Right), either
  , Ordering (LT, EQ, GT)
  , Char, String, Int, Integer, IO
  , fst, snd, curry, uncurry
  , id, const, (.), flip, ($), ($!), until, asTypeOf, seq
  , error, errorWithoutStackTrace, undefined

  , Eq ((==), (/=))
  , Ord (compare, (<), (<=), (>), (>=), max, min)
  , Enum (succ, pred, toEnum, fromEnum, enumFrom, enumFromThen, enumFromTo, enumFromThenTo)
  , Bounded (minBound, maxBound)
  , Num ((+), (-), (*), negate, abs, signum, fromInteger)
  , Real
  , Integral (quot, rem, div, mod, quotRem, divMod, toInteger)
  , subtract, even, odd, gcd, lcm, (^), fromIntegral

  , Semigroup ((<>))
  , Monoid (mempty, mappend, mconcat)
  , Functor (fmap, (<$)), (<$>)
  , Applicative (pure, (<*>), (*>), (<*))
  , Monad ((>>=), (>>), return), (=<<), mapM_, sequence_
  , MonadFail (fail)
  , Foldable (foldMap, foldr, foldl, foldr1, foldl1, null, length, elem, maximum, minimum, sum, product)
  , Traversable (traverse, sequenceA, mapM, sequence)
  , and, or, any, all, notElem, concat, concatMap

  , map, (++), filter, head, last, tail, init, (!!), reverse, lookup
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
  , lines, words, unlines, unwords

  , Show (showsPrec, show, showList), ShowS, shows, showChar, showString, showParen
  ) where

import Pleach.Base.Either
import Pleach.Base.Enum
import Pleach.Base.Foldable
import Pleach.Base.Function
import Pleach.Base.Integral
import Pleach.Base.List
import Pleach.Base.Monad
import Pleach.Base.Monoid
import Pleach.Base.Num
import Pleach.Base.Order
import Pleach.Base.Show
import Pleach.Base.Text
import Pleach.Builtin
