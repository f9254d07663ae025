-- ghc: no
huge =
  let f0 x = (x, x)
      f1 x = f0 (f0 x); f2 x = f1 (f1 x); f3 x = f2 (f2 x); f4 x = f3 (f3 x)
      f5 x = f4 (f4 x); f6 x = f5 (f5 x); f7 x = f6 (f6 x); f8 x = f7 (f7 x)
      f9 x = f8 (f8 x); fa x = f9 (f9 x); fb x = fa (fa x); fc x = fb (fb x)
      fd x = fc (fc x); fe x = fd (fd x); ff x = fe (fe x); fg x = ff (ff x)
      fh x = fg (fg x); fi x = fh (fh x); fj x = fi (fi x); fk x = fj (fj x)
   in fk ()
