import Data.Map

evens = filter even [1, 2, 3]
