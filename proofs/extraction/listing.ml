(* The model's instructions, in the form in which parser/src/program.rs lists those of the Rust. *)

open Js_of_ocaml
open Semantics

let number (it : int) = Js.Unsafe.inject it
let truth it = Js.Unsafe.inject (Js.bool it)
let word it = Js.Unsafe.inject (Js.string it)
let array each items = Js.Unsafe.inject (Js.array (Array.of_list (List.map each items)))
let or_null each = function Some it -> each it | None -> Js.Unsafe.inject Js.null

let backward towards = "backward", truth (towards = Backward)

let case rer =
  "case", word (if not rer.ignore_case then "Sensitive" else if has_either_unicode_flag rer then "Folding" else "Legacy")

(* A class is shown by what the machine does with it, on a subject of one character. *)
let test data probe =
  let holds ch = ends data { size = 1; character_at = (fun _ -> ch) } Forward probe [] 0 <> [] in
  "class", Js.Unsafe.inject (Js.wrap_callback (fun ch -> Js.bool (holds ch)))

let probe data towards it =
  let members wanted = test data (Consume wanted) in
  match it with
  | Consume wanted -> "Consume", [backward towards; members wanted]
  | Run (wanted, min, max, greedy) ->
    (* A run of one length has no order to choose. *)
    let mode = if min = max then "Possessive" else if greedy then "Greedy" else "Lazy" in
    "Run", [backward towards; "min", number min; "max", number max; "mode", word mode; members wanted]
  | Strings (rer, all) -> "Strings", [backward towards; case rer; "strings", array (array number) all]
  | Peek (inner, negated, wanted) -> "Peek", [backward inner; "negated", truth negated; members wanted]
  | Assert (rer, Start) -> "Assert", ["anchor", word (if rer.multiline then "LineStart" else "TextStart")]
  | Assert (rer, End) -> "Assert", ["anchor", word (if rer.multiline then "LineEnd" else "TextEnd")]
  | Assert (rer, kind) -> "Boundary", ["negated", truth (kind = NotWordBoundary); test data (Assert (rer, WordBoundary))]
  | Refer (rer, groups) -> "Refer", [backward towards; case rer; "groups", array number groups]

let instruction data pc it =
  let target skipped = number (pc + 1 + skipped) in
  let op, fields =
    match it with
    | Probe (towards, it) -> probe data towards it
    | Write (Open group) -> "Open", ["group", number group]
    | Write (Close group) -> "Close", ["group", number group]
    | Write (Clear (first, count)) -> "Clear", ["first", number first; "count", number count]
    | Fork (first, second) -> "Fork", ["targets", array target [first; second]]
    | Jump skipped -> "Jump", ["target", target skipped]
    | JumpBack distance -> "Jump", ["target", number (pc - distance)]
    | Match -> "Match", []
    | Enter depth -> "Enter", ["depth", number depth]
    | Count (depth, min, max, body, exit) ->
      "Count", ["depth", number depth; "min", number min; "max", or_null number max; "body", target body; "exit", target exit]
    | Increment depth -> "Increment", ["depth", number depth]
    | Mark -> "Mark", []
    | Progress None -> "Progress", []
    | Progress (Some (depth, min)) -> "Progress", ["depth", number depth; "min", number min]
    (* The Rust notes where the LookEnd is, and goes on after it. *)
    | LookStart (negated, skipped) -> "LookStart", ["negated", truth negated; "end", target (skipped - 1)]
    | LookEnd -> "LookEnd", []
    | Memo bounds -> "Memo", ["bounds", array number bounds] in
  Js.Unsafe.obj (Array.of_list (("op", word op) :: fields))

let instructions data code = Js.array (Array.mapi (instruction data) (Array.of_list code))
