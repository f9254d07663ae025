flatten (x : xs) = x : flatten x
