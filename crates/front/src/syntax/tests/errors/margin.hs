module Margin where
  first = 1
second = 2
