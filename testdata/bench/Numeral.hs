-- numeral.lvt in Haskell, for `runghc` and `ghc -O2`: normalisation by evaluation.
data Value = Function (Value -> Value) | Variable Int | Neutral Value Value
data Term = Lambda Term | Var Int | Apply Term Term deriving (Eq)

Function f $$ x = f x
f $$ x = Neutral f x
function2 f = Function (Function . f)
numeral k = function2 (\s z -> iterate (s $$) z !! k)
mul m n = function2 (\s z -> m $$ (n $$ s) $$ z)
million = mul (mul (numeral 100) (numeral 100)) (numeral 100)

quote depth (Function f) = Lambda (quote (depth + 1) (f (Variable depth)))
quote _ (Variable level) = Var level
quote depth (Neutral f x) = Apply (quote depth f) (quote depth x)

main = print (quote 0 (mul (numeral 5) million) == quote 0 (mul (numeral 1000) (numeral 5000)))
