-- The variables that a line of a `.cases` file may use, and the values that each one takes.

-- Filtered, so that it has cells that may be absent.
xs :: Allocator [Int]
xs = filter (/= 3) <$> listUpTo 3 (between 0 3)

ys :: Allocator [Int]
ys = listUpTo 2 (between 1 2)

-- Long enough to reach every stage of a sort.
zs :: Allocator [Int]
zs = (++) <$> listOf 3 (between 1 3) <*> listUpTo 2 (oneOf [0, 2])

pairs :: Allocator [(Int, Char)]
pairs = listUpTo 3 (oneOf [(2, 'a'), (0, 'b'), (2, 'c')])

n :: Allocator Int
n = between (-1) 3

i :: Allocator Int
i = between (-7) 7

j :: Allocator Int
j = between (-3) 3

big :: Allocator Integer
big = oneOf [-(2 ^ 65) - 1, -5, 0, 12, 2 ^ 64]

k :: Allocator Nat
k = between 0 5

l :: Allocator Nat
l = between 0 3

p :: Allocator Bool
p = complete

q :: Allocator Bool
q = complete

m :: Allocator (Maybe Int)
m = pure Nothing <|> Just <$> between 0 2

e :: Allocator (Either Bool Int)
e = Left <$> complete <|> Right <$> between 0 1

c :: Allocator Char
c = toEnum <$> between 0 255 <|> oneOf "\x391\x3A9\x3B1\x3C2\x3C9\x410\x44F"

s :: Allocator String
s = listUpTo 4 (oneOf "a \n")
