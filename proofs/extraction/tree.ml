(* The parser's tree, as the crate in parser/ writes it, to the model's. Lists nest as they do in the standard's grammar. *)

open Js_of_ocaml
open Semantics

let field node name = Js.Unsafe.get node (Js.string name)
let text node name = Js.to_string (field node name)
let flag node name = Js.to_bool (field node name)
let list array = Array.to_list (Js.to_array array)
let unexpected what = failwith ("unexpected " ^ what)

(* A count must leave room in 32 bits for the fuel, which adds the length of a subject. To tell this count from a larger
   one takes as many nested calls, so the stack would overflow first. *)
let largest_with_fuel = 1 lsl 30

let prefix largest node =
  let count node name = int_of_float (Float.min (Js.float_of_number (field node name)) (float_of_int largest)) in
  match text node "prefix" with
  | "Star" -> Star
  | "Plus" -> Plus
  | "Question" -> Question
  | "Exactly" -> Exactly (count node "n")
  | "AtLeast" -> AtLeast (count node "n")
  | "Between" -> Between (count node "n", count node "m")
  | other -> unexpected other

let assertion node =
  match text node "assertion" with
  | "Start" -> Start
  | "End" -> End
  | "WordBoundary" -> WordBoundary
  | "NotWordBoundary" -> NotWordBoundary
  | other -> unexpected other

let escape node =
  match text node "class" with
  | "Digit" -> Digit
  | "Space" -> Space
  | "Word" -> Word
  | "PropertyValue" -> PropertyValue (field node "property")
  | "LoneProperty" -> LoneProperty (field node "property")
  | other -> unexpected other

(* Flags have one bit for each letter, as in src/syntax/flags.rs. *)
let has letter flags = flags land (1 lsl String.index "dgimsuvy" letter) <> 0
let modifiers flags = { has_i = has 'i' flags; has_m = has 'm' flags; has_s = has 's' flags }

(* Extraction renames the field [unicode], because a type has that name. *)
let record tree flags =
  { ignore_case = has 'i' flags; multiline = has 'm' flags; dot_all = has 's' flags; unicode0 = has 'u' flags;
    unicode_sets = has 'v' flags; capturing_groups_count = field tree "groupCount" }

let rec nest_right join first = function [] -> first | second :: rest -> join first (nest_right join second rest)

(* A count above [largest] becomes that. *)
let pattern largest tree flags =
  let nodes = Js.to_array (field tree "nodes") in
  let children node = List.map (Array.get nodes) (list (field node "children")) in
  let character node : int = field node "character" in
  let characters node = List.map character (children node) in
  let atom node =
    match text node "kind" with
    | "Character" -> AtomCharacter (character node)
    | _ -> AtomEscape (escape node, flag node "negated") in
  let range node =
    match text node "kind", children node with
    | "Range", [first; last] -> Range (atom first, atom last)
    | _ -> Single (atom node) in
  let rec set node =
    match text node "kind", children node with
    | "Union", [] -> SetEmpty
    | "Union", first :: rest -> nest_right (fun a b -> SetUnion (a, b)) (set first) (List.map set rest)
    | "Intersection", first :: rest -> List.fold_left (fun a b -> SetIntersection (a, set b)) (set first) rest
    | "Subtraction", first :: rest -> List.fold_left (fun a b -> SetSubtraction (a, set b)) (set first) rest
    | "Character", [] -> SetCharacter (character node)
    | "Range", [first; last] -> SetRange (character first, character last)
    | "Strings", first :: rest -> SetStrings (characters first, List.map characters rest)
    | "ClassEscape", [] -> SetEscape (escape node, flag node "negated")
    | "Class", [contents] -> SetNested (flag node "negated", set contents)
    | other, _ -> unexpected other in
  let rec regex node =
    match text node "kind", children node with
    | "Disjunction", first :: rest -> nest_right (fun a b -> Disjunction (a, b)) (regex first) (List.map regex rest)
    | "Alternative", terms -> List.fold_left (fun a b -> Sequence (a, regex b)) Empty terms
    | "Assertion", [] -> Assertion (assertion node)
    | "Look", [body] ->
      Look ((if text node "direction" = "Forward" then Forward else Backward), flag node "negated", regex body)
    | "Quantified", [body] -> Quantified (regex body, prefix largest node, flag node "greedy")
    | "Capture", [body] -> Capture (None, regex body)
    | "NamedCapture", [body] -> Capture (Some (list (field node "name")), regex body)
    | "Group", [body] -> Group (modifiers (field node "add"), modifiers (field node "remove"), regex body)
    | "Backreference", [] -> Backreference (field node "group")
    | "NamedBackreference", [] -> NamedBackreference (list (field node "name"))
    | "Dot", [] -> Dot
    | "Character", [] -> Character (character node)
    | "ClassEscape", [] -> ClassEscape (escape node, flag node "negated")
    | "Class", [contents] when has 'v' flags -> CharacterClass (flag node "negated", Sets (set contents))
    | "Class", [contents] -> CharacterClass (flag node "negated", Ranges (List.map range (children contents)))
    | other, _ -> unexpected other in
  regex nodes.(Array.length nodes - 1)
