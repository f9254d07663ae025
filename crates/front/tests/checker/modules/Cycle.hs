module Cycle where

import Cycle
