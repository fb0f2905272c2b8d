(* The methods of proofs/methods, for JavaScript. A text is a start and an end, in characters, or null. *)

open Js_of_ocaml
open Semantics
open Tree

let any = Js.Unsafe.inject
let array show items = any (Js.array (Array.of_list (List.map show items)))
let optional show = function Some it -> show it | None -> any Js.null
let ends range = array any [range.range_start; range.range_end]
let found ((_, state) as it) = array (optional ends) (Some (range_of it) :: state.captures)

let piece = function Kept text -> any (Js.Unsafe.obj [| "kept", ends text |]) | Replaced it -> found it

(* Each method's result and its new lastIndex. A negative limit of split stands for none. *)
let call_methods data tree flags characters last_index limit =
  let pattern, text = pattern largest_with_fuel tree flags, Driver.input characters in
  let it = call_of (Driver.unicode data) pattern (record tree flags) (has 'g' flags) (has 'y' flags) text in
  let answer show run = match run last_index with
    | Ok (result, next) -> array Fun.id [show result; any next]
    | Fault _ -> failwith "a method ends in a fault" in
  Js.Unsafe.obj [|
    "exec", answer (optional found) (exec_method it);
    "test", answer (fun result -> any (Js.bool result)) (test_method it);
    "search", answer any (search_method it);
    "match", answer (function OneMatch it -> optional found it | AllTexts all -> array ends all) (match_method it);
    "matchAll", answer (array found) (match_all_method it);
    "replace", answer (array piece) (replace_method it);
    "split", answer (array (optional ends)) (split_method it (if limit < 0 then None else Some limit)) |]

let () = Js.export "callMethods" (Js.wrap_callback call_methods)
