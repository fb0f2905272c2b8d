(* What JavaScript can call. model.js is the caller, and unicode.js makes the [data]. *)

open Js_of_ocaml
open Semantics
open Tree

let call (f : Js.Unsafe.any) (argument : int) = Js.Unsafe.fun_call f [| Js.Unsafe.inject argument |]

let unicode data =
  let ask name = let f = field data name in fun argument -> call f argument in
  let ask_list name = let f = ask name in fun argument -> list (f argument) in
  let property number = ask "property" (Obj.magic number) in
  { simple_fold = ask "simpleFold";
    uppercase = ask_list "uppercase";
    folded_from = ask_list "foldedFrom";
    uppercased_from = ask_list "uppercasedFrom";
    is_space_separator = (let f = ask "isSpaceSeparator" in fun ch -> Js.to_bool (f ch));
    kind_of = (fun number ->
      match text (property number) "kind" with
      | "GeneralCategory" -> GeneralCategory
      | "Script" -> Script
      | "ScriptExtensions" -> ScriptExtensions
      | "Binary" -> Binary
      | "Strings" -> OfStrings
      | other -> unexpected other);
    property_set = (fun number ->
      let test = field (property number) "contains" in
      { contains = (fun ch -> Js.to_bool (call test ch));
        strings = List.map list (list (field (property number) "strings"));
        only = None }) }

(* The name of a fault, null, or the start and the end of each group: the whole match first, and -1 for undefined. *)
let describe = function
  | Fault AssertionFailed -> Js.Unsafe.inject (Js.string "AssertionFailed")
  | Fault OutOfBounds -> Js.Unsafe.inject (Js.string "OutOfBounds")
  | Fault OutOfFuel -> Js.Unsafe.inject (Js.string "OutOfFuel")
  | Ok None -> Js.Unsafe.inject Js.null
  | Ok (Some (start, state)) ->
    let ends = function Some range -> [range.range_start; range.range_end] | None -> [-1; -1] in
    Js.Unsafe.inject (Js.array (Array.of_list (start :: state.end_index :: List.concat_map ends state.captures)))

let input characters = { size = field characters "length"; character_at = (fun index -> Js.Unsafe.get characters index) }

(* This is [exec] in its two halves, so that a pattern is compiled once for all its searches. *)
let compile data tree flags =
  let data, regex, rer = unicode data, pattern largest_with_fuel tree flags, record tree flags in
  let compiled = compile_pattern data regex rer in
  let search characters sticky start =
    describe (match compiled with
      | Ok attempt -> search attempt (Js.to_bool sticky) (input characters) start
      | Fault cause -> Fault cause) in
  Js.Unsafe.obj [|
    "hasNoEarlyErrors", Js.Unsafe.inject (Js.bool (has_no_early_errors data regex rer));
    "search", Js.Unsafe.inject (Js.wrap_callback search) |]

let () = Js.export "compile" (Js.wrap_callback compile)
