data Person = Person { name :: String, age :: !Int } | Robot { serial :: Int, name :: Int }

typo = Person { nmae = "Ann", age = 3 }
twice = Person { name = "Ann", age = 3, age = 4 }
lacking = Person { name = "Ann" }
mixed p = p { age = 1, serial = 2 }
unknown p = p { aeg = 1 }
