using CRC32c, SHA

# Longer than a block of each algorithm.
text = "abc"^50
@assert startswith(bytes2hex(sha1(text)), "84006ce0c85d22dd020fe7052ef1a9bc3c381dde")
@assert startswith(bytes2hex(sha224(text)), "7de7010fb8b55d36edb3e253763e35a412bfb146994bf680")
@assert startswith(bytes2hex(sha256(text)), "97ca5175ac60b081b919120849da7d71fb00456ac6c32ebe")
@assert startswith(bytes2hex(sha384(text)), "fabc6f49ec2cd8d8d595cd54cccb9b65041428a44bd83e36")
@assert startswith(bytes2hex(sha512(text)), "6548d3a70b4cdd421757e29302c5082d1aea38fceb868afd")
@assert startswith(bytes2hex(sha3_256(text)), "cf3937b8d48fc2109e2578428510a6ce14fbd6c38b824158")
@assert startswith(bytes2hex(hmac_sha256(b"key", IOBuffer("abc"))), "9c196e32dc0175f86f4b1cb89289d6619de6bee699e4c378")
@assert crc32c("123456789") == crc32c(IOBuffer("6789"), crc32c("12345")) == 0xe3069283
