import Data.Lsit
import Puzzle.Board

sorted = sort [3, 1, 2]
