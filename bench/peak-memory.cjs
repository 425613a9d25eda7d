process.on('exit', () => console.log(`peak ${Math.round(process.resourceUsage().maxRSS / 1024)}`));
