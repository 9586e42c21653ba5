---- MODULE Variants ----
\* Apalache's tagged values.
UNIT == "U_OF_UNIT"
Variant(label, content) == [tag |-> label, value |-> content]
VariantTag(variant) == variant.tag
VariantGetUnsafe(label, variant) == variant.value
VariantGetOrElse(label, variant, otherwise) == IF variant.tag = label THEN variant.value ELSE otherwise
VariantFilter(label, variants) == {tagged.value : tagged \in {variant \in variants : variant.tag = label}}
====
