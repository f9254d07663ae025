unclosed = "abc
escape = "C:\path"
tooHigh = '\1114112'
several = 'abc'
empty = ''
curly = “abc”
makeLenses ''Point
hidden = 1 ​+ 2
glued = [Red..Blue]
comment = 1 {- outer {- inner -}
