/** Text that is already HTML. */
export interface Markup {
  readonly html: string;
}

type Content = string | number | Markup | undefined | false | readonly Content[];

/** Users' text stays text, in HTML and in XML, which allows few control characters. */
export const escaped = (text: string): string =>
  text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\n\t]|[\p{Cs}\ufffe\uffff]/gu, '\ufffd');

function htmlOf(content: Content): string {
  if (content === undefined || content === false) return '';
  if (typeof content !== 'object') return escaped(String(content));
  return 'html' in content ? content.html : content.map(htmlOf).join('');
}

/** A template that escapes whatever is put into it, other than markup. */
export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Markup => ({
  html: parts.map((part, index) => part + htmlOf(contents[index])).join(''),
});
