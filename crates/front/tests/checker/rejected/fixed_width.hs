import Data.Word (Word8)

checksum :: [Word8] -> Bool
checksum bytes = sum bytes == 0
