{-# LANGUAGE RankNTypes #-}
-- interpreter.lvt in Haskell, for `runghc` and `ghc -O2`.
import Prelude hiding (lookup, not)

newtype N = N (forall r. r -> (N -> r) -> r)
newtype E = E (forall r. (V -> E -> r) -> r)
newtype T = T (forall r. (N -> r) -> (T -> r) -> (T -> T -> r) -> r)
newtype V = V (forall r. (T -> E -> r) -> r)

match :: N -> r -> (N -> r) -> r
match (N n) = n
pop :: E -> (V -> E -> r) -> r
pop (E e) = e
term :: T -> (N -> r) -> (T -> r) -> (T -> T -> r) -> r
term (T t) = t
open :: V -> (T -> E -> r) -> r
open (V v) = v
zero = N (\z _ -> z)
suc n = N (\_ s -> s n)
push x xs = E (\k -> k x xs)
var i = T (\v _ _ -> v i)
lam body = T (\_ l _ -> l body)
app t u = T (\_ _ a -> a t u)
closure body env = V (\k -> k body env)
lookup i env = pop env (\x rest -> match i x (\j -> lookup j rest))
eval t env = term t
  (\i -> lookup i env)
  (\body -> closure body env)
  (\t u -> open (eval t env) (\body outer -> eval body (push (eval u env) outer)))
v0 = var zero
v1 = var (suc zero)
true = lam (lam v1)
false = lam (lam v0)
not = lam (app (app v0 false) true)
numeral n = lam (lam (iterate (app v1) v0 !! n))
program = app (app (app (numeral 20) (numeral 2)) not) true
index v = open v (\body _ -> term body undefined (\body -> term body id undefined undefined) undefined)

main = print (match (index (eval program undefined)) False (\n -> match n True (const False)))
