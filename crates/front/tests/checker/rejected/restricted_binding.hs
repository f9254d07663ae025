same = (==)
