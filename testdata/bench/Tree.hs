{-# LANGUAGE RankNTypes #-}
-- tree.lvt in Haskell, for `runghc` and `ghc -O2`.
import Prelude hiding (compare, head, tail)

newtype B = B (forall b. b -> b -> b)
newtype L = L (forall r. r -> (B -> L -> r) -> r)
newtype T = T (forall r. r -> (T -> L -> T -> r) -> r)

bool :: B -> b -> b -> b
bool (B b) = b
list :: L -> r -> (B -> L -> r) -> r
list (L l) = l
tree :: T -> r -> (T -> L -> T -> r) -> r
tree (T t) = t
true = B (\t _ -> t)
false = B (\_ f -> f)
xor a b = bool a (bool b false true) b
nil = L (\n _ -> n)
cons x xs = L (\_ c -> c x xs)
leaf = T (\l _ -> l)
node left key right = T (\_ n -> n left key right)
head xs = list xs false const
tail xs = list xs nil (\_ rest -> rest)
snoc xs y = list xs (cons y nil) (\x rest -> cons x (snoc rest y))
next key = snoc (tail key) (xor (head key) (head (tail (tail (tail key)))))
compare xs ys less same more = list xs same (\x xs -> list ys same (\y ys ->
  bool x (bool y (compare xs ys less same more) more) (bool y less (compare xs ys less same more))))
insert key t = tree t (node leaf key leaf) (\left k right ->
  compare key k (node (insert key left) k right) t (node left k (insert key right)))
size t f z = tree t z (\left _ right -> size left f (f (size right f z)))
times n f z = iterate f z !! n
build n seed = times n (\more key t -> more (next key) (insert key t)) (\_ t -> t) seed leaf

main = print (size (build 60000 (times 10 (cons true . cons false) nil)) (+ 1) (0 :: Int))
