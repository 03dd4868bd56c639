{-# LANGUAGE RankNTypes #-}
-- divisors.lvt in Haskell, for `runghc` and `ghc -O2`, with the parts of the
-- standard library that it uses. Individuals are erased, and proofs are kept.
import Prelude hiding (filter, fst, length, map, snd, sum)

newtype B = B (forall b. b -> b -> b)
newtype N = N (forall z. (z -> z) -> z -> z)
newtype L a = L (forall l. l -> (a -> l -> l) -> l)
newtype P a b = P (forall z. (a -> b -> z) -> z)
newtype S a b = S (forall z. (a -> z) -> (b -> z) -> z)
newtype X a = X (forall z. (a -> z) -> z)
newtype E = E (forall z. z -> z)

bool :: B -> b -> b -> b
bool (B b) = b
times :: N -> (z -> z) -> z -> z
times (N n) = n
fold :: L a -> l -> (a -> l -> l) -> l
fold (L l) = l
split :: P a b -> (a -> b -> z) -> z
split (P p) = p
cases :: S a b -> (a -> z) -> (b -> z) -> z
cases (S s) = s
open :: X a -> (a -> z) -> z
open (X x) = x
use :: E -> z -> z
use (E e) = e

true = B (\t _ -> t)
false = B (\_ f -> f)
pair x y = P (\k -> k x y)
fst p = split p const
snd p = split p (\_ y -> y)
inl x = S (\l _ -> l x)
inr y = S (\_ r -> r y)
witness x = X (\k -> k x)
zero = N (\_ x -> x)
succN m = N (\f x -> f (times m f x))
add m n = N (\f x -> times m f (times n f x))
nil = L const
cons x xs = L (\n c -> c x (fold xs n c))
map f xs = L (\n c -> fold xs n (c . f))
filter p xs = L (\n c -> fold xs n (\x r -> bool (p x) (c x r) r))
length xs = N (\f z -> fold xs z (const f))
sum xs = fold xs zero add

refl = E id
sym e = use e refl
trans d e = E (use e . use d)
congSucc e = use e refl
rewrite e = use (sym e)
congAdd e f = use e (use f refl)
natInd n base step = snd (times n (\p -> pair (succN (fst p)) (step (fst p) (snd p))) (pair zero base))
natCases n = natInd n (inl refl) (\k _ -> inr (pair k refl))
addN m n = times m succN n
mulN m n = times m (addN n) zero
addZero n = times n congSucc refl
addSucc m = times m congSucc refl
addComm m n = times m (\ih -> trans (congSucc ih) (sym (addSucc n))) (sym (addZero n))
zeroLe n = pair n (addZero n)
succLeSucc le = split le (\d e -> pair d (trans (addSucc d) (congSucc e)))
ltOrEq le = split le (\d e -> cases (natCases d)
  (\z -> inr (trans (congAdd (sym z) refl) e))
  (\p -> split p (\c s -> inl (pair c (trans (addSucc c) (trans (congAdd (sym s) refl) e))))))
tuple q r e lt = pair q (pair r (pair e lt))
divide n d positive = times n
  (\p -> split p (\q p -> split p (\r p -> split p (\e lt ->
    let qd = mulN q d
        next = trans (congSucc e) (sym (addSucc qd))
    in cases (ltOrEq lt)
      (tuple q (succN r) next)
      (\full -> tuple (succN q) zero
        (rewrite (addZero (addN d qd)) (trans next (rewrite full (addComm qd d)))) positive)))))
  (tuple zero zero refl positive)

next k = open k (witness . succN)
numbers = (iterate (\more k -> cons k (more (next k))) (const nil) !! 110) (witness zero)
divides x y = open x (\d -> open y (\n ->
  split (divide n (succN d) (succLeSucc (zeroLe d))) (\_ p -> split p (\r _ -> times r (const false) true))))

main = print (times (sum (map (\n -> length (filter (`divides` n) numbers)) numbers)) (+ 1) (0 :: Int))
