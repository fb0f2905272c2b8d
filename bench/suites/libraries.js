// Unmodified npm libraries.
import { flat } from '../data.js';

const NUMBERS = Array.from({ length: 1000 }, (_, index) => index);

/** @type {(text: string, run: (text: string) => unknown) => import('../data.js').Workload} */
const onText = (text, run) => ({ prepare: (round) => flat(`${text}\n${round}`), run });

/** @type {(call: (number: number, round: number) => unknown) => import('../data.js').Workload} */
const onNumbers = (call) => ({ run: (round) => NUMBERS.map((number) => call(number, round)) });

/** @type {import('../data.js').Suite} */
export default ({ load, read }) => {
  const code = read('lodash/lodash.js').slice(0, 100_000);
  const markdown = ['semver', 'validator', 'highlight.js'].map((name) => read(`${name}/README.md`)).join('\n');
  /** @type {Record<string, (library: any) => import('../data.js').Workload>} */
  const uses = {
    marked: ({ marked }) => onText(markdown, (text) => marked.parse(text)),
    'highlight.js': (library) => onText(code, (text) => library.highlight(text, { language: 'javascript' }).value),
    'js-tokens': (tokenize) => onText(code, (text) => [...tokenize(text)]),
    semver: ({ satisfies }) =>
      onNumbers((minor, round) => satisfies(`1.${minor}.3-rc.1`, `^1.${minor}.${round}-0 || >=2.${minor} <3`)),
    validator: ({ isEmail, isURL, isISO8601 }) =>
      onNumbers((number, round) => [
        isEmail(`user.${number}+${round}@mail.example.org`),
        isURL(`https://www.example.org:${number}/a/${round}?q=${number}`),
        isISO8601(`20${number % 100}-03-04T05:06:07Z`),
      ]),
    moment: ({ utc }) =>
      onNumbers((year) => utc(`${1 + (year % 28)} March ${1000 + year} 4:05 pm`, 'D MMMM YYYY h:mm a').format('LLLL')),
    'markdown-it': (create) => onText(markdown, (text) => create({ linkify: true }).render(text)),
    prismjs: (prism) => onText(code, (text) => prism.highlight(text, prism.languages.javascript, 'javascript')),
    picomatch: ({ isMatch }) =>
      onNumbers((number, round) =>
        isMatch(`src/${number}/${round}/a.test.js`, `src/**/*.{test,spec${number % 20}}.js`),
      ),
    'ua-parser-js': (parse) =>
      onNumbers((number, round) =>
        parse(`Mozilla/5.0 (X11; Linux x86_64; rv:${number}.${round}) Gecko/20100101 Firefox/${number}.0`),
      ),
    handlebars: ({ parse }) =>
      onText(
        '<li class="{{kind}}">{{#if done}}{{title}}{{else}}{{> row this}}{{/if}}</li>\n'.repeat(500),
        (text) => parse(text).body.length,
      ),
  };
  return Object.fromEntries(Object.entries(uses).map(([name, use]) => [name, () => use(load(name))]));
};
