{-# LANGUAGE RankNTypes #-}
-- sieve.lvt in Haskell, for `runghc` and `ghc -O2`.
newtype B = B (forall b. b -> b -> b)
newtype N = N (forall r. r -> (N -> r) -> r)
newtype S = S (forall r. (B -> S -> r) -> r)

bool :: B -> b -> b -> b
bool (B b) = b
match :: N -> r -> (N -> r) -> r
match (N n) = n
open :: S -> (B -> S -> r) -> r
open (S s) = s
true = B (\t _ -> t)
false = B (\_ f -> f)
zero = N (\z _ -> z)
suc n = N (\_ s -> s n)
cons x xs = S (\k -> k x xs)
trues = cons true trues
cross p gap xs = open xs (\x rest -> match gap (cons false (cross p p rest)) (\less -> cons x (cross p less rest)))
sieve p xs = open xs (\x rest -> cons x (sieve (suc p) (bool x (cross p p rest) rest)))
count n xs f z = (iterate step (const z) !! n) xs
  where step more ys = open ys (\y rest -> bool y (f (more rest)) (more rest))

main = print (count 9998 (sieve (suc zero) trues) (+ 1) (0 :: Int))
