import type { Encoding } from '../../src/lib/files';

/** A few sentences in a language that each legacy encoding was made for. */
export const PROSE: Partial<Record<Encoding, string>> = {
	'windows-1250':
		'Příliš mnoho souborů je otevřeno, a proto se nepodařilo uložit změny. Zkuste to prosím později, až se služba znovu spustí a všechna připojení budou ukončena.',
	'windows-1251':
		'Не удалось открыть файл журнала, потому что он занят другой программой. Повторите попытку позже.',
	'windows-1252': 'Die Größe der Datei überschreitet das Limit – bitte später für 5 € erhöhen.',
	'windows-1253':
		'Δεν ήταν δυνατό το άνοιγμα του αρχείου, επειδή το χρησιμοποιεί ένα άλλο πρόγραμμα. Δοκιμάστε ξανά αργότερα.',
	'windows-1254':
		'Dosya başka bir işlem tarafından kullanıldığı için açılamadı. Lütfen bağlantıyı kapatıp daha sonra yeniden deneyin ve değişiklikleri kaydedin.',
	'windows-1255':
		'לא ניתן לפתוח את הקובץ משום שהוא נמצא בשימוש של תוכנית אחרת. נסו שוב מאוחר יותר.',
	'windows-1256': 'تعذر فتح الملف لأنه قيد الاستخدام من قبل برنامج آخر. يرجى المحاولة في وقت لاحق.',
	'koi8-r':
		'Не удалось открыть файл журнала, потому что он занят другой программой. Повторите попытку позже.',
	shift_jis:
		'別のプログラムが使用しているため、ファイルを開けませんでした。表示を更新してください。',
	gbk: '无法打开这个文件，因为另一个程序正在使用它。请稍后再试，或者重新启动服务。',
	'euc-kr': '다른 프로그램이 사용하고 있어서 파일을 열 수 없습니다. 나중에 다시 시도하십시오.'
};

/** A log of `count` lines, of which every third has `sentence`. */
export const logWith = (sentence: string, count = 30): string =>
	Array.from({ length: count }, (_, i) => `12:00:${i} ${i % 3 ? 'INFO ok' : sentence}\n`).join('');
