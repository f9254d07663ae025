import Geometry.Shapes

secret = scale (Circle 1)
