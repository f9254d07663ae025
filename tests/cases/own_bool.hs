-- run: solve -p True --all
-- out: Cons True Nil
import qualified Prelude
data Bool = True | False
data List a = Nil | Cons a (List a)
main k u = case u of
  Cons x Nil -> case x of { True -> k; False -> False }
  otherwise -> False
